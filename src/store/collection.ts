import { localResource } from '../formats/read.js'
import { humanize } from '../model/humanize.js'
import { isObject, mapValues, type JsonObject } from '../model/json.js'
import { internalsOf } from '../model/lazy-resource.js'
import type { Resource } from '../model/resource.js'
import { localSchema } from '../schema/load.js'
import type { QuerySet } from './query-set.js'
import { SETTINGS, type Records } from './records.js'

export interface PageOptions {
  /** From 1. */
  page?: number
  size?: number
}

export interface Paging {
  page: number
  size: number
  /** How many records there are on all the pages. */
  found: number
}

/** One page of records. It is a resource, and can be indexed and sliced as its `items` can. */
export interface StoredCollection<T = JsonObject> extends Resource<{ items: T[]; paging: Paging }> {
  readonly items: Resource<T>[]
  readonly paging: Paging
  readonly [index: number]: Resource<T> | undefined
  slice(start?: number, end?: number): Resource<T>[]
}

export const DEFAULT_PAGE_SIZE = 25

export async function createCollection<T>(
  records: Records,
  query: QuerySet<T>,
  { page = 1, size = DEFAULT_PAGE_SIZE }: PageOptions = {},
): Promise<StoredCollection<T>> {
  const url = records.address.origin + records.address.collectionPath
  if (![page, size].every((number) => Number.isSafeInteger(number) && number > 0)) {
    throw new RangeError(`The page and size of ${url} must be whole numbers from 1`)
  }
  const found: Resource<T>[] = []
  for await (const item of query.slice((page - 1) * size, page * size)) found.push(item)
  const paging = { page, size, found: await query.count() }
  const readings = found.map((item) => internalsOf(item).reading)
  const urlOf = (number: number) => {
    const isFirst = number === 1 && size === DEFAULT_PAGE_SIZE
    return isFirst ? url : `${url}?page=${number}&size=${size}`
  }
  const resource = localResource(
    {
      url: urlOf(page),
      title: humanize(records.name),
      data: { items: found.map(({ data }) => data), paging },
      schema: localSchema(collectionSchema(records.name, records.definition)),
      links: pagesAround(paging).map(([rel, number]) => ({ rel, href: urlOf(number) })),
      items: readings,
      total: paging.found,
      at: ([key, index, ...rest]) =>
        key === 'items' && rest.length === 0 ? readings[Number(index)] : undefined,
    },
    SETTINGS,
  )
  const slice = (start?: number, end?: number) => resource.items?.slice(start, end)
  return Object.assign(resource, resource.items, {
    paging,
    slice,
  }) as unknown as StoredCollection<T>
}

export function pagesAround({ page, size, found }: Paging): [rel: string, page: number][] {
  const last = Math.max(Math.ceil(found / size), 1)
  const pages: [string, number][] = [['self', page]]
  if (last > 1 || page > 1) pages.push(['first', 1], ['last', last])
  if (page > 1) pages.push(['prev', Math.min(page - 1, last)])
  if (page < last) pages.push(['next', page + 1])
  return pages
}

export function collectionSchema(name: string, member: JsonObject): JsonObject {
  const { $schema, $id, id, ...item } = member
  const whole = (minimum: number) => ({ type: 'integer', minimum })
  return {
    ...($schema !== undefined && { $schema }),
    title: humanize(name),
    type: 'object',
    required: ['items', 'paging'],
    properties: {
      items: { type: 'array', items: moveReferences(item, String($id ?? id ?? '')) },
      paging: { type: 'object', properties: { page: whole(1), size: whole(1), found: whole(0) } },
    },
  }
}

/** Points a member's references to itself at its place in the collection's schema. */
function moveReferences(value: unknown, id: string): unknown {
  if (Array.isArray(value)) return value.map((member) => moveReferences(member, id))
  if (!isObject(value)) return value
  return mapValues(value, (member, key) => {
    if (key !== '$ref' || typeof member !== 'string') return moveReferences(member, id)
    const [document = '', pointer = ''] = member.split('#')
    const isOwn = ['', id.replace(/#$/, '')].includes(document) && /^(\/|$)/.test(pointer)
    return isOwn ? `#/properties/items/items${pointer}` : member
  })
}
