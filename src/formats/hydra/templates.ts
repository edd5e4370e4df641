import { createField, type FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { isTrue, mapValues, type JsonObject } from '../../model/json.js'
import type { ListControls } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'
import { queryOf, withQuery } from '../../model/url.js'
import { formControls, searchFormOf } from '../listing/form.js'
import { localName } from './context.js'
import { idOf, literalOf, nodesOf, textOf, urlOf, type Node } from './node.js'

const SEARCH_BOX = ['q', 'query', 'search', 'title', 'name']

const choices = (...options: [unknown, string][]): Partial<FieldInit> => ({
  kind: 'choice',
  options: options.map(([value, label]) => ({ value, label })),
})

/** The variables of API Platform's filters. */
const FILTERS: [RegExp, Partial<FieldInit>][] = [
  [/^_?order\[.+\]$/, choices(['asc', 'Ascending'], ['desc', 'Descending'])],
  [/^exists\[.+\]$|\[exists\]$/, choices(['true', 'Yes'], ['false', 'No'])],
  [/\[(strictly_)?(before|after)\]$/, { kind: 'date' }],
  [/\[[gl]te?\]$/, { kind: 'decimal' }],
  [/^(page|itemsPerPage)$/, { kind: 'integer', min: 0 }],
]

/** PHP needs `tag[]=a&tag[]=b`, which a template gives only if the variable is exploded. */
function hrefOf(template: Node): string {
  return (textOf(template, 'template') ?? '').replace(/\[\](?=[,}])/g, '[]*')
}

/** Where a template leads. It may be relative to the node that holds it, and not the document. */
export function templateOf(template: Node, holder: Node): { href: string; base?: string } {
  const isOfHolder = namesTerm(template, 'resolveRelativeUsing', 'LinkContext')
  return { href: hrefOf(template), base: isOfHolder ? urlOf(holder) : undefined }
}

/** A field for each variable, with the one for free text first. */
export function variablesOf(template: Node): FieldInit[] {
  const mappings = new Map(
    [...nodesOf(template, 'mapping'), ...nodesOf(template, 'mappings')].map((mapping) => [
      textOf(mapping, 'variable'),
      mapping,
    ]),
  )
  const variables = templateVariables(hrefOf(template))
  const names = new Set(variables.map(({ name }) => name))
  const rank = ({ name }: FieldInit) => {
    if (namesTerm(mappings.get(name), 'property', 'freetextQuery')) return -1
    return SEARCH_BOX.includes(name) ? SEARCH_BOX.indexOf(name) : SEARCH_BOX.length
  }
  return variables
    .map(({ name, required }): FieldInit => {
      const field = {
        name,
        required: required || isTrue(literalOf(mappings.get(name), 'required')),
      }
      if (!name.endsWith('[]')) return { ...field, ...FILTERS.find(([its]) => its.test(name))?.[1] }
      // Beside `tag`, `tag[]` would only be a second input for the same filter.
      if (names.has(name.slice(0, -2))) return { ...field, kind: 'hidden' }
      return { ...field, kind: 'array', item: createField({ name }) }
    })
    .sort((a, b) => rank(a) - rank(b))
}

export function searchForm(name: string, template: Node): FormInit {
  const isExplicit = namesTerm(template, 'variableRepresentation', 'ExplicitRepresentation')
  return {
    name,
    title: textOf(template, 'title'),
    method: 'GET',
    fields: variablesOf(template),
    wrap: isExplicit ? withQuotedLiterals : undefined,
  }
}

function namesTerm(node: Node | undefined, key: string, term: string): boolean {
  return nodesOf(node, key).some((value) => localName(idOf(value) ?? '') === term)
}

/** In the explicit representation, only an IRI goes without quotes. */
function withQuotedLiterals(values: JsonObject): JsonObject {
  return mapValues(values, (value) =>
    typeof value === 'string' && !/^(https?:\/\/|")/.test(value) ? `"${value}"` : value,
  )
}

/** The controls of such a template, which reads a URL without the quotes. */
export function explicitControls(list: Resource): ListControls | undefined {
  const form = searchFormOf(list)
  if (form?.wrap !== withQuotedLiterals) return undefined
  const controls = formControls(form)
  const unquoted = (url: string) =>
    [...queryOf(url)].map(([name, value]): [string, string] => [
      name,
      value.replace(/^"(.*)"$/s, '$1'),
    ])
  return { ...controls, read: (url) => controls.read(withQuery(url, unquoted(url))) }
}
