import { humanize } from '../../../model/humanize.js'
import { asNumber, withoutUndefined, type JsonObject } from '../../../model/json.js'
import type { LinkInit } from '../../../model/link.js'
import type { Api, Place } from '../api/api.js'
import type { Collection } from '../api/collection.js'
import { firstNumberOf } from '../api/paging.js'
import { keywordsOf } from '../api/shapes.js'
import { writeSlot, type Slot } from '../api/slots.js'

/** Asked for only where a list must be given a size, or would otherwise be a whole table. */
const PAGE_SIZE = 50

export type ListAddress = Pick<LinkInit, 'href' | 'templated' | 'defaults'>

/** The first page of a collection. It is a template of whatever is required and has no default. */
export function addressOf(api: Api, collection: Collection, values: string[] = []): ListAddress {
  const { read } = collection
  const path = api.urlOf(read, values.slice(0, collection.list.arity))
  let query = 'relkit:list'
  const asked: string[] = []
  // A home has many lists, and the schemas of their parameters are most of a document.
  const mayNeedValues = read.takes(
    ({ name, required, content }) =>
      !!(required || content) || name === 'select' || name === 'filter',
  )
  for (const slot of mayNeedValues ? collection.slots : []) {
    const value = startValueOf(collection, slot)
    if (value !== undefined) query = writeSlot(query, slot, value)
    else if (slot.required && slot.keys.length === 0) asked.push(askFor(slot))
  }
  const search = [query.includes('?') && new URL(query).search.slice(1), ...asked]
    .filter(Boolean)
    .join('&')
  const templated = asked.length > 0 || values.length < collection.list.arity
  return withoutUndefined({
    href: search ? `${path}?${search}` : path,
    templated,
    defaults: templated ? pathDefaults(collection) : undefined,
  })
}

/** A link to each list below a record or a list. */
export function linksBelow(api: Api, { route, values, filter }: Place): LinkInit[] {
  return (filter ? [] : api.collectionsBelow(route)).map((collection) => {
    const names = []
    for (let its = collection.list; its !== route && its.parent; its = its.parent)
      names.unshift(its.segment)
    return {
      rel: names.join('/'),
      title: humanize(names.join(' ')),
      ...addressOf(api, collection, values),
    }
  })
}

/** What a slot holds on a first page that asks nothing. */
export function startValueOf(collection: Collection, slot: Slot): unknown {
  const { default: usual, enum: options, maximum } = keywordsOf(slot.schema)
  const { page, offset, size } = collection.paging ?? {}
  if (slot === size) {
    const isUnbounded = usual === undefined && (slot.keys.length > 0 || collection.takesOperators)
    if (!slot.required && !isUnbounded) return undefined
    return usual ?? Math.min(PAGE_SIZE, asNumber(maximum) ?? Infinity)
  }
  if (!slot.required) return undefined
  if (slot === page) return firstNumberOf(slot) ?? 1
  if (slot === offset) return 0
  return usual ?? (Array.isArray(options) && options.length === 1 ? options[0] : undefined)
}

function askFor({ parameter }: Slot): string {
  const name = encodeURIComponent(parameter)
  return `${name}={${name}}`
}

function pathDefaults({ read }: Collection): JsonObject | undefined {
  const given = read.parameters.flatMap(({ name, in: place, schema }) => {
    const { default: usual } = keywordsOf(schema)
    return place === 'path' && usual !== undefined ? [[name, usual] as const] : []
  })
  return given.length > 0 ? Object.fromEntries(given) : undefined
}
