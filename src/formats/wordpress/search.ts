import type { FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { getOwn, toList, type JsonObject } from '../../model/json.js'
import type { ListControls } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { queryOf, withQuery } from '../../model/url.js'
import { toText } from '../http/to-text.js'
import { formControls } from '../listing/form.js'
import { fieldFor, type CollectionOf } from './fields.js'

/** Values that need another argument, or that only WordPress itself uses. */
const UNUSABLE = /^(include|include_slugs|relevance|auto-draft|request-.*)$/

/** Of a collection's many arguments, those that a person would filter and sort by. */
export function searchForm(args: JsonObject, url: string, collectionOf: CollectionOf): FormInit[] {
  const related = Object.keys(args).filter((name) => collectionOf(name, args[name]))
  const fields = ['search', 'status', ...related, 'orderby', 'order']
    .filter((name) => getOwn(args, name) !== undefined)
    .map((name): FieldInit => {
      const field = fieldFor(name, args[name], collectionOf(name, args[name]))
      const options = field.options?.filter(({ value }) => !UNUSABLE.test(toText(value)))
      // Without a status, a list has only what is published.
      const value = name === 'status' ? toList(getOwn(args[name], 'default'))[0] : undefined
      // PHP keeps only the last of a repeated parameter.
      return { ...field, options, value, multiple: false, help: undefined }
    })
  if (fields.length === 0) return []

  // A list such as one post's comments keeps the arguments that make it so.
  const target = new URL(url)
  for (const name of ['page', 'offset', ...fields.map((field) => field.name)]) {
    const value = target.searchParams.get(name)
    const field = fields.find((its) => its.name === name)
    if (value === null) continue
    if (field)
      field.value = field.kind === 'relation' && /^\d+$/.test(value) ? Number(value) : value
    target.searchParams.delete(name)
  }
  return [{ name: 'search', method: 'GET', target: target.href, fields }]
}

/** A URL may give only one of `orderby` and `order`, and each collection has its own defaults. */
export function listControls(list: Resource, args: JsonObject): ListControls | undefined {
  const form = list.form('search')
  if (!form) return undefined
  const controls = formControls(form)
  const read = (url: string) => {
    const missing = ['orderby', 'order'].filter((name) => !queryOf(url).has(name))
    const defaults = missing.map((name): [string, string] => [
      name,
      toText(getOwn(args[name], 'default')),
    ])
    return controls.read(missing.length === 1 ? withQuery(url, defaults) : url)
  }
  return { ...controls, read }
}
