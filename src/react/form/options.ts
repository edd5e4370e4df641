import { takesSearchText, titleSearchOf } from '../../formats/guesses/title-search.js'
import type { FieldOption, OptionsSource } from '../../model/field.js'
import { getOwn, isObject } from '../../model/json.js'
import { expandLink } from '../../model/link.js'
import { keyOf } from '../../model/option-key.js'
import type { Resource } from '../../model/resource.js'
import { isTemplate, templateVariables } from '../../model/template.js'
import { memberUrl, originOf, resolveUrl } from '../../model/url.js'
import { optionText } from './text/references.js'

/** Gives the URL of the members that match a text. */
export type Search = (text: string) => string

export function listUrl({ href, base }: OptionsSource, params = {}): string {
  return expandLink({ href, base, templated: isTemplate(href) }, params)
}

/** How the server searches a list of options, if it does. */
export function searchOf(source: OptionsSource, list: Resource | undefined): Search | undefined {
  const [variable] = templateVariables(source.href)
  if (variable && takesSearchText(variable.name))
    return (text) => listUrl(source, { [variable.name]: text })
  const listing = list?.listing
  // A search in the source's own URL is what makes its members the options.
  if (!listing?.canSearch || listing.state.search) return list && titleSearchOf(list)
  return (search) => listing.urlFor({ ...listing.state, search, page: undefined })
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

/** The same for every spelling of a reference: a path or a URL, a number or its digits. */
export function referenceKey(value: unknown, root: string | undefined): string {
  const text = optionText(value)
  return (text.startsWith('/') && resolveUrl(text, root)) || text
}

/** A reference as the field's own values are written. A server that gives paths may take no URL. */
export function spelledLike(held: unknown[], value: unknown, root: string | undefined): unknown {
  const key = referenceKey(value, root)
  const same = held.find((its) => referenceKey(its, root) === key)
  if (same !== undefined) return same
  const origin = root && originOf(root)
  const usesPaths = /^\/(?!\/)/.test(optionText(held[0]))
  return origin && usesPaths && key.startsWith(`${origin}/`) ? key.slice(origin.length) : value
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
