import { toList, type JsonObject } from '../../../model/json.js'
import type { Property } from '../csdl/types.js'
import { fromLiteral, quote, toLiteral } from './literals.js'
import { splitOutside } from './syntax.js'

/** How a `$filter` stands in for a search. */
export interface TextSearch {
  names: string[]
  ignoresCase: boolean
}

export interface Filter {
  values: JsonObject
  search?: string
  /** The conditions that no control stands for, as they were written. */
  others: string[]
}

const CONTAINS = /^contains\((?:tolower\()?[^\s(),]+\)?,(?:tolower\()?'((?:[^']|'')*)'\)?\)$/

export function containing({ names, ignoresCase }: TextSearch, text: string): string {
  // The server lowers both sides, as its idea of lower case may end with ASCII.
  const folded = (operand: string) => (ignoresCase ? `tolower(${operand})` : operand)
  return anyOf(names.map((name) => `contains(${folded(name)},${folded(quote(text))})`))
}

/** A value that is not of the property's type is quoted, and is then refused or matches nothing. */
export function equalTo(property: Property, value: unknown): string {
  const literalOf = (its: unknown) =>
    its === null ? 'null' : (toLiteral(property, its) ?? quote(String(its)))
  return anyOf(toList(value).map((its) => `${property.name} eq ${literalOf(its)}`))
}

/** Takes a `$filter` apart. Only what `containing` and `equalTo` would write again is understood. */
export function readFilter(
  expression: string | undefined,
  properties: Property[],
  textSearch: TextSearch | undefined,
): Filter {
  const filter: Filter = { values: {}, others: [] }
  if (!expression?.trim()) return filter
  // `or` binds less tightly than the `and` that joins conditions.
  const words = splitOutside(expression.replace(/\s/g, ' '), ' ')
  const isChoice = words.some((word) => word.toLowerCase() === 'or')
  for (const condition of isChoice ? [`(${expression})`] : splitOutside(expression, ' and ')) {
    const choices = splitOutside(condition.replace(/^\((.*)\)$/s, '$1'), ' or ')
    const text = CONTAINS.exec(choices[0] ?? '')?.[1]?.replaceAll("''", "'")
    const property = properties.find(({ name }) => choices[0]?.startsWith(`${name} eq `))
    const values = choices.map(
      (its) => property && fromLiteral(property, its.slice(`${property.name} eq `.length)),
    )
    if (text && textSearch && !filter.search && containing(textSearch, text) === condition)
      filter.search = text
    else if (property && isNew(filter, property, values) && equalTo(property, values) === condition)
      filter.values[property.name] = values.length > 1 ? values : values[0]
    else filter.others.push(condition)
  }
  return filter
}

/** A listing has no way to ask for null or for empty text, and would drop such a condition. */
function isNew({ values: known }: Filter, { name }: Property, values: unknown[]): boolean {
  return !Object.hasOwn(known, name) && values.every((its) => (its ?? '') !== '')
}

function anyOf(conditions: string[]): string {
  return conditions.length > 1 ? `(${conditions.join(' or ')})` : conditions.join()
}
