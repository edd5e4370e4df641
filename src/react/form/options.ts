import { searchUrl } from '../../client/writes/form-values.js'
import type { FieldOption, OptionsSource } from '../../model/field.js'
import { getOwn, isObject } from '../../model/json.js'
import { expandLink } from '../../model/link.js'
import { keyOf } from '../../model/option-key.js'
import type { Resource } from '../../model/resource.js'
import { isTemplate, templateVariables } from '../../model/template.js'
import { memberUrl } from '../../model/url.js'

/** Gives the URL of the members that match a text. */
export type Search = (text: string) => string

const SEARCH_NAME = /^(q|s|query|search|term|text|keywords?|filter)$/i
const TITLE_NAME = /^(name|title|label)$/i
const PAGING_NAME = /page|size|sort|order|limit|offset|cursor|projection|embed|include|fields/i

export function listUrl({ href, base }: OptionsSource, params = {}): string {
  return expandLink({ href, base, templated: isTemplate(href) }, params)
}

/** How the server searches a list of options, if it says that it does. */
export function searchOf(source: OptionsSource, list: Resource | undefined): Search | undefined {
  const [variable] = templateVariables(source.href)
  if (variable && !PAGING_NAME.test(variable.name))
    return (text) => listUrl(source, { [variable.name]: text })

  const searches = [
    ...(list?.forms() ?? [])
      .filter(({ method }) => method === 'GET')
      .map((form) => ({
        inputs: form.fields.filter(({ kind, value }) => kind !== 'hidden' && value === undefined),
        url: (values: Record<string, string>) => searchUrl(form, values),
      })),
    ...(list?.links() ?? [])
      .filter(({ rel, templated }) => templated && /(search|find|filter|self)$/i.test(rel))
      .map((link) => ({
        inputs: templateVariables(link.href),
        url: (values: Record<string, string>) => expandLink(link, values),
      })),
  ]
  for (const pattern of [SEARCH_NAME, TITLE_NAME]) {
    for (const { inputs, url } of searches) {
      const input = inputs.find(({ name }) => pattern.test(name))
      if (input && inputs.every((other) => other === input || !other.required))
        return (text) => url({ [input.name]: text })
    }
  }
  return undefined
}

export function toOption(item: Resource, source: OptionsSource): FieldOption | [] {
  const { labelKey, valueKey } = source
  const { data, url, title } = item
  if (typeof data === 'string' || typeof data === 'number')
    return { value: data, label: String(data) }
  const label = labelKey && getOwn(data, labelKey)
  const value =
    keyOf(item, valueKey) ??
    (valueKey === 'id' ? undefined : (url ?? label ?? urlById(item, source)))
  if (value === undefined) return []
  return { value, label: String((isObject(label) ? undefined : label) ?? title ?? value) }
}

/** Where a relation takes URLs and its list shows only ids. */
function urlById({ data }: Resource, { href, valueKey }: OptionsSource): string | undefined {
  const id = getOwn(data, 'id') ?? undefined
  return id === undefined || valueKey || isTemplate(href) ? undefined : memberUrl(href, id)
}

/** Compares without regard to case or accents. */
export function includesText(label: string, text: string): boolean {
  const fold = (some: string) =>
    some
      .normalize('NFKD')
      .replace(/[\u0300-\u036f]/g, '')
      .toLowerCase()
  return fold(label).includes(fold(text))
}
