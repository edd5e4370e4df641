import { FormatError } from '../../model/errors/format-error.js'
import type { FormInit } from '../../model/form.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf, once } from '../../model/lazy.js'
import { canonicalRel, type LinkInit } from '../../model/link.js'
import type { DescribeContext, Problem, Reading, Source } from '../../model/reading.js'
import { resolveUrl, withoutFragment, withoutQuery } from '../../model/url.js'
import { findTotal, isPagingKey } from '../guesses/paging.js'
import { problemOf } from '../http/problem.js'
import { entriesOf, toData, toProperties } from './entries.js'
import { createForms, itemForms, queryForms, writerOf } from './forms.js'
import { readLinks } from './links.js'

const CONTROL_KEY = /^(version|href|links|items|queries|template|error|data)$/

export function readCollectionJson(source: Source): Reading {
  const collection = collectionOf(source)
  if (!collection)
    throw new FormatError(source.url, 'a Collection+JSON document must hold a "collection" object')
  const item = requestedItem(collection, source)
  return {
    ...(item ? readItemDocument(item, collection, source) : readCollection(collection, source)),
    problem: () => readError(collection),
    isRefusal: () => readError(collection) !== undefined,
  }
}

/** Some servers leave out the outer object, as the specification's own samples of the parts do. */
function collectionOf({ json }: Source): JsonObject | undefined {
  if (!isObject(json)) return undefined
  if (!('collection' in json)) return json
  const { collection, ...beside } = json
  return isObject(collection) ? { ...beside, ...collection } : undefined
}

/** One item comes as a collection of one, and only its URL sets it apart from a short list. */
function requestedItem(collection: JsonObject, { url, headers }: Source): JsonObject | undefined {
  const items = toList(collection.items)
  const [item] = items
  if (items.length !== 1 || !isObject(item)) return undefined
  const address = (href: unknown) =>
    asString(href) && withoutFragment(resolveUrl(href as string, url) ?? '').replace(/\/$/, '')
  const own = address(item.href)
  const asked = [url, withoutQuery(url), headers['content-location'], headers.location]
  return own && asked.map(address).includes(own) ? item : undefined
}

function readCollection(collection: JsonObject, source: Source): Reading {
  const { template, queries, error } = collection
  const links = once(() => readLinks(collection))
  const data = once(() => ({
    ...Object.fromEntries(Object.entries(collection).filter(([key]) => !CONTROL_KEY.test(key))),
    ...toData(entriesOf(collection)),
    ...(isObject(error) && error),
  }))
  const items = once(() => {
    const isMenu = links().length > 0 && !template && !hrefOf(links(), 'template')
    if (!collection.items && (readError(collection) || isMenu)) return undefined
    return toList(collection.items)
      .filter(isObject)
      .map((item) => readItem(item, collection, source))
  })
  return {
    url: () => hrefOf(links(), 'self') ?? asString(collection.href),
    data,
    unlisted: () => (items() ? Object.keys(data()).filter(isPagingKey) : []),
    links,
    items,
    total: () => items() && findTotal(data()),
    forms: () => [...queryForms(queries, source), ...createForms(collection, template, source)],
    writer: writerOf(undefined, template, source),
    describe: (reading, context) =>
      withLinked(reading, context, collection, {
        queries: queryForms,
        template: (linked) => createForms(collection, linked, source),
      }),
  }
}

function readItem(item: JsonObject, collection: JsonObject, source: Source): Reading {
  return {
    url: () => asString(item.href) ?? hrefOf(readLinks(item), 'self'),
    data: () => toData(entriesOf(item)),
    properties: () => toProperties(entriesOf(item), source),
    links: () => readLinks(item),
    forms: () => itemForms(item, collection.template, source),
    writer: writerOf(item, collection.template, source),
    describe: (reading, context) =>
      withLinked(reading, context, collection, {
        template: (linked) => itemForms(item, linked, source),
      }),
  }
}

/** The item, with what the collection around it offers. */
function readItemDocument(item: JsonObject, collection: JsonObject, source: Source): Reading {
  const reading = readItem(item, collection, source)
  const links = () => {
    const href = asString(collection.href)
    const parent = href && href !== item.href ? [{ rel: 'collection', href }] : []
    const around = readLinks(collection).filter(({ rel }) => canonicalRel(rel) !== 'self')
    const all = [...readLinks(item), ...around, ...parent]
    const seen = new Set<string>()
    return all.filter(({ rel, href }) => seen.size < seen.add(`${rel} ${href}`).size)
  }
  const forms = () => [
    ...(memberOf(reading, 'forms') ?? []),
    ...queryForms(collection.queries, source),
  ]
  return { ...reading, links, forms }
}

/** Adds the forms of a template or of queries that the collection only links to. */
async function withLinked(
  reading: Reading,
  { get, source: holder }: DescribeContext,
  collection: JsonObject,
  readers: Record<string, (part: unknown, source: Source) => FormInit[]>,
): Promise<Reading> {
  const found = await Promise.all(
    Object.entries(readers).map(async ([part, read]) => {
      const href = collection[part] ? undefined : hrefOf(readLinks(collection), part)
      const url = href && resolveUrl(href, holder?.url)
      const source = url ? internalsOf(await get(url)).origin.source : undefined
      if (!source) return []
      const forms = read(getOwn(collectionOf(source), part), source)
      return part === 'queries' ? forms.map((form) => ({ ...form, base: source.url })) : forms
    }),
  )
  const forms = found.flat()
  return forms.length > 0
    ? { ...reading, forms: [...(memberOf(reading, 'forms') ?? []), ...forms] }
    : reading
}

function hrefOf(links: LinkInit[], rel: string): string | undefined {
  return links.find((link) => canonicalRel(link.rel) === rel)?.href
}

function readError({ error, errors }: JsonObject): Problem | undefined {
  const { title, message, code } = isObject(error) ? error : { message: error }
  const words = [...new Set([asString(title), asString(message)])].filter(Boolean).join(': ')
  const reference = typeof code === 'number' ? String(code) : asString(code)
  const listed = errors ?? getOwn(error, 'errors')
  const details = listed ? problemOf({ errors: listed }) : undefined
  const summary = [words, details?.message, reference && `(${reference})`].filter(Boolean).join(' ')
  const fieldErrors = details?.fieldErrors ?? []
  return summary || fieldErrors.length > 0 ? { message: asString(summary), fieldErrors } : undefined
}
