import { humanize } from '../../model/humanize.js'
import { asString, getOwn, type JsonObject } from '../../model/json.js'
import { expandTemplate, templateVariables } from '../../model/template.js'
import { resolveUrl, withQuery } from '../../model/url.js'
import { linksOf } from '../address.js'
import { pagesAround } from '../collection.js'
import type { Entry } from '../records.js'
import { demandSomething, may } from './authorize.js'
import { collectionUrl, endpointOf, recordUrl, schemaUrl, type Context } from './context.js'
import { titleOf, visibleData, type Endpoint } from './endpoint.js'
import { filterable, readListQuery, searchVariables } from './list-query.js'
import { JSON_TYPE } from './read-body.js'
import { readableAmong, readablePage } from './readable.js'
import { targetKeys } from './relations.js'
import type { View, ViewLink } from './respond.js'
import { isAvailable } from './subject.js'
import { formProperties, searchProperties } from './templates.js'

/** The titles of related records, by URL. */
type Titles = Map<string, string>

// Two bytes of a list of keys would otherwise repeat a whole title.
const LONGEST_TITLE = 500
const LONGEST_WITH_REPEATS = 1000

export async function rootView(context: Context): Promise<View> {
  const { title } = context.options
  await demandSomething(context)
  const listed = context.endpoints.filter(({ records }) => context.listable.has(records))
  const links = listed.map((each) => ({ ...collectionLink(context, each), rel: each.name }))
  return { data: { title }, links: [{ rel: 'self', href: `${context.base}/`, title }, ...links] }
}

export async function collectionView(context: Context, endpoint: Endpoint): Promise<View> {
  const { records, title } = endpoint
  const { page, size, ...query } = readListQuery(context, endpoint)
  const selection = { ...query, offset: (page - 1) * size, limit: size }
  const { entries, found } = await readablePage(context, endpoint, selection)
  const titles = await relatedTitles(context, endpoint, entries)

  const target = collectionUrl(context, records)
  const self = target + context.url.search
  const paging = { page, size, found }
  const templates: JsonObject = {
    search: {
      title: 'Search',
      method: 'GET',
      target,
      properties: searchProperties(context, endpoint),
    },
  }
  if (await may(context, 'create', endpoint)) {
    templates.create = post(`New ${endpoint.noun}`, target, formProperties(context, endpoint))
  }
  return {
    data: { paging },
    links: [
      ...pagesAround(paging).map(([rel, number]) =>
        rel === 'self'
          ? { rel, href: self, title }
          : { rel, href: withQuery(self, [['page', String(number)]]) },
      ),
      { rel: 'search', href: target + searchVariables(endpoint), templated: true },
    ],
    templates,
    items: await Promise.all(entries.map((entry) => itemView(context, endpoint, entry, titles))),
    profile: schemaUrl(context, endpoint, 'collection'),
  }
}

export async function recordView(
  context: Context,
  endpoint: Endpoint,
  entry: Entry,
): Promise<View> {
  const titles = await relatedTitles(context, endpoint, [entry])
  const view = await itemView(context, endpoint, entry, titles)
  const target = recordUrl(context, endpoint.records, entry.data)
  const templates: JsonObject = {}
  const formLinks: ViewLink[] = []

  if (await may(context, 'update', endpoint, entry)) {
    const properties = formProperties(context, endpoint, view.data).map((property) =>
      endpoint.records.address.keys.includes(property.name as string)
        ? { ...property, readOnly: true }
        : property,
    )
    templates.edit = { ...post('Edit', target, properties), method: 'PATCH' }
  }
  for (const each of endpoint.actions) {
    if (!isAvailable(each, entry) || !(await may(context, each.name, endpoint, entry))) continue
    const href = actionUrl(target, each.name)
    templates[each.name] = post(each.title, href, formProperties(context, each))
    formLinks.push({ rel: each.name, href, title: each.title })
  }
  return {
    ...view,
    templates: { ...templates, ...view.templates },
    formLinks,
    profile: schemaUrl(context, endpoint, 'record'),
    revision: entry.revision,
  }
}

export function actionUrl(record: string, name: string): string {
  return `${record.replace(/\/$/, '')}/${name}`
}

export function post(title: string, target: string, properties: JsonObject[]): JsonObject {
  return { title, method: 'POST', target, contentType: JSON_TYPE, properties }
}

/** A record as a page holds it: all of its data and links, and of its forms only the smallest. */
async function itemView(
  context: Context,
  endpoint: Endpoint,
  entry: Entry,
  titles: Titles,
): Promise<View> {
  const data = visibleData(endpoint, entry.data)
  const self = recordUrl(context, endpoint.records, entry.data)
  const links: ViewLink[] = [{ rel: 'self', href: self, title: titleOf(endpoint, data) }]
  if (context.listable.has(endpoint.records)) links.push(collectionLink(context, endpoint))

  for (const relation of endpoint.relations) {
    const many = Array.isArray(getOwn(data, relation.properties[0] ?? ''))
    const hrefs = targetKeys(relation, data).map((key) => recordUrl(context, relation.target, key))
    for (const href of hrefs.length > LONGEST_WITH_REPEATS ? new Set(hrefs) : hrefs) {
      if (titles.has(href)) links.push({ rel: relation.rel, href, title: titles.get(href), many })
    }
  }
  for (const { rel, source, relation } of endpoint.referrers) {
    const values = endpoint.records.address.keys.map((key) => String(getOwn(entry.data, key)))
    const query = relation.properties.map((name, at): [string, string] => [name, values[at] ?? ''])
    const names = filterable(source).map(({ name }) => name)
    if (query.every(([name]) => names.includes(name)) && context.listable.has(source.records)) {
      links.push({
        rel,
        href: withQuery(collectionUrl(context, source.records), query),
        title: humanize(rel),
      })
    }
  }
  links.push(...declaredLinks(context, endpoint, data))

  const mayDelete = await may(context, 'delete', endpoint, entry)
  const deletion = { title: 'Delete', method: 'DELETE', target: self, properties: [] }
  return { data, links, templates: mayDelete ? { delete: deletion } : {} }
}

function collectionLink(context: Context, { records, title }: Endpoint): ViewLink {
  return { rel: 'collection', href: collectionUrl(context, records), title }
}

/** The schema's other links that can be followed, and that the data fills. */
function declaredLinks(
  { base }: Context,
  { schema, relations }: Endpoint,
  data: JsonObject,
): ViewLink[] {
  const generated = ['self', 'collection', 'instances', ...relations.map(({ rel }) => rel)]
  return linksOf(schema).flatMap(({ rel, href, title, method = 'GET' }) => {
    if (typeof rel !== 'string' || typeof href !== 'string' || method !== 'GET') return []
    const isFilled = templateVariables(href).every(({ name }) => getOwn(data, name) != null)
    if (generated.includes(rel) || !isFilled) return []
    const url = resolveUrl(expandTemplate(href, data).replace(/^\/(?!\/)/, ''), `${base}/`)
    return url ? { rel, href: url, title: asString(title) } : []
  })
}

/** One query for each relation, however many records there are. */
async function relatedTitles(
  context: Context,
  { relations }: Endpoint,
  entries: Entry[],
): Promise<Titles> {
  const titles: Titles = new Map()
  for (const relation of relations) {
    const { target } = relation
    const endpoint = endpointOf(context, target)
    const ids = entries.flatMap(({ data }) => targetKeys(relation, data).map(target.address.idOf))
    for (const { data } of await readableAmong(context, endpoint, ids)) {
      titles.set(recordUrl(context, target, data), titleOf(endpoint, data).slice(0, LONGEST_TITLE))
    }
  }
  return titles
}
