import { searchUrl } from '../../client/writes/form-values.js'
import type { Field } from '../../model/field.js'
import { createForm, type Form } from '../../model/form.js'
import { withoutUndefined, type JsonObject } from '../../model/json.js'
import { expandLink, type Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'

/** What a server advertises for narrowing and ordering a list, and what the current URL asks for. */
export interface Search {
  form: Form
  values: JsonObject
  text: Field | undefined
  /** The rest that narrow the list. */
  filters: Field[]
  isFiltered: boolean
  /** The list's first page with these values changed. */
  urlWith(changes: JsonObject): string
}

const PAGING_FIELD = /^_?(page|offset|cursor|after|before|start)$|^page\[(?!size|limit)/i
const SIZE_FIELD = /^_?(size|limit|per_?page|page_?size|items_?per_?page|projection)$|^page\[/i
export const SORT_FIELD = /^_?(sort|sort_?by|order|order_?by|ordering)$|^order\[/i
const TEXT_FIELD = /^(q|query|search|s|text|term|keywords?|filter\[(q|search)\])$/i

/** From the list's search form, or else from a template that leads to the list. */
export function searchOf(
  list: Resource,
  url: string,
  sectionLink: Link | undefined,
): Search | undefined {
  const form =
    list.forms().find(({ role }) => role === 'search') ?? formOfTemplate(list, url, sectionLink)
  if (!form) return undefined
  const query = new URL(url).searchParams
  const fields = form.fields.filter(({ name, kind }) => kind !== 'hidden' && !isPaging(name, kind))
  const values = withoutUndefined(
    Object.fromEntries(fields.map((field) => [field.name, valueIn(query, field)])),
  )
  const narrowing = fields.filter(({ name }) => !SORT_FIELD.test(name) && !SIZE_FIELD.test(name))
  const texts = narrowing.filter(({ kind }) => kind === 'text')
  const text = texts.find(({ name }) => TEXT_FIELD.test(name)) ?? texts[0]
  const hidden = Object.fromEntries(
    form.fields.filter(({ kind }) => kind === 'hidden').map(({ name, value }) => [name, value]),
  )
  // A field left blank must not fall back to the value that the form came with.
  const blank: Form = {
    ...form,
    resource: form.resource,
    fields: form.fields.map((field) => ({ ...field, value: undefined })),
  }

  return {
    form,
    values,
    text,
    filters: narrowing.filter((field) => field !== text),
    isFiltered: narrowing.some(({ name }) => name in values),
    urlWith(changes) {
      const wanted = Object.entries({ ...hidden, ...values, ...changes }).filter(
        ([, value]) => (value ?? '') !== '',
      )
      // A search may have no answer for nothing, where the list that it is a part of does.
      const whole = list.link('collection')
      const isCleared = wanted.every(([name]) => !narrows(name))
      if (whole?.templated && isCleared) return expandLink(whole, Object.fromEntries(wanted))
      return searchUrl(blank, Object.fromEntries(wanted))
    },
  }
}

/** False for a parameter that only pages or orders a list. */
export function narrows(name: string): boolean {
  return ![PAGING_FIELD, SIZE_FIELD, SORT_FIELD].some((pattern) => pattern.test(name))
}

/** `after` and `before` are cursors as text, and filters as dates. */
function isPaging(name: string, kind: Field['kind']): boolean {
  return PAGING_FIELD.test(name) && kind !== 'date' && kind !== 'datetime'
}

function formOfTemplate(
  list: Resource,
  url: string,
  sectionLink: Link | undefined,
): Form | undefined {
  const leadsHere = (link: Link | undefined) =>
    link?.templated &&
    pathOf(link.href.replace(/\{.*/s, '')).endsWith(new URL(pathOf(url)).pathname)
  const link =
    list.links('search').find(({ templated }) => templated) ??
    [list.link('self'), sectionLink].find(leadsHere)
  const init = link && { name: 'search', target: link.href, defaults: link.defaults }
  return init && createForm(init, { owner: list, base: link.base, decimals: undefined })
}

function valueIn(query: URLSearchParams, { name, kind, multiple, options }: Field): unknown {
  const typed = (text: string) =>
    options?.find(({ value }) => String(value) === text)?.value ??
    (kind === 'boolean' ? text === 'true' : text)
  const given = [...query.getAll(name), ...query.getAll(`${name}[]`)]
  const values = given.filter(Boolean).map(typed)
  return multiple && values.length > 0 ? values : values[0]
}
