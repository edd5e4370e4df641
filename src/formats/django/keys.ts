import { getOwn, isObject } from '../../model/json.js'
import { keyOf } from '../../model/option-key.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, lastSegment, memberUrl, pathOf, percentDecode } from '../../model/url.js'
import type { Neighbours } from './neighbours.js'

const PRIMARY_KEYS = ['id', 'pk', 'uuid']
const MOST_PAGES = 10

export function isKey(value: unknown): value is string | number | bigint {
  return typeof value === 'string' || typeof value === 'bigint' || Number.isInteger(value)
}

/** The properties that could name a record, the likeliest first. */
export function keysOf(record: Resource): string[] {
  const own = Object.keys(isObject(record.data) ? record.data : {})
  const last = percentDecode(lastSegment(record.url ?? ''))
  const inUrl = own.filter(
    (key) => isKey(keyOf(record, key)) && String(keyOf(record, key)) === last,
  )
  const declared = PRIMARY_KEYS.filter((key) => own.includes(key))
  // A model serializer puts the primary key first.
  return [...new Set([...declared, ...inUrl, 'id', ...own])].filter((key) => {
    const value = keyOf(record, key)
    return isKey(value) && !isHttpUrl(String(value))
  })
}

/** The property by which these values name members of a list, if the list bears that out. */
export async function confirmKey(
  list: Resource,
  values: unknown[],
  neighbours: Neighbours,
): Promise<string | undefined> {
  const [first] = values
  const isWhole = !list.link('next')
  const among = (members: Resource[]) =>
    members[0] &&
    keysOf(members[0]).find((key) => {
      const held = new Set(members.map((member) => keyOf(member, key)))
      const found = values.filter((value) => held.has(value))
      // Small numbers occur in any column, so one that is no primary key must have them all.
      const isTelling = typeof first === 'string' || PRIMARY_KEYS.includes(key)
      const isEnough = found.length === values.length || (isTelling && found.length > 0)
      return held.size === members.length && isEnough
    })
  const members = list.items ?? []
  const onFirstPage = among(members)
  if (isWhole || (onFirstPage && PRIMARY_KEYS.includes(onFirstPage))) return onFirstPage

  const direct = await neighbours.get(list.url && memberUrl(list.url, first))
  const byUrl = direct && keysOf(direct).find((key) => keyOf(direct, key) === first)
  if (byUrl ?? onFirstPage) return byUrl ?? onFirstPage
  for await (const page of pagesAfter(list, neighbours)) {
    const key = among(page.items ?? [])
    if (key) return key
  }
  return undefined
}

/** The member that a relation's value names, where `key` is the property that it holds. */
export async function findMember(
  list: Resource,
  key: string | undefined,
  value: unknown,
  neighbours: Neighbours,
): Promise<Resource | undefined> {
  const urlOf = (id: unknown) => list.url && memberUrl(list.url, id)
  const isNamed = (member: Resource) =>
    String(keyOf(member, key) ?? urlOf(getOwn(member.data, 'id'))) === String(value)
  const listed = list.items?.find(isNamed)
  if (listed) return listed

  const isOwnUrl = !!list.url && String(value).startsWith(`${pathOf(list.url)}/`)
  const direct = await neighbours.get(isOwnUrl ? String(value) : urlOf(value))
  if (direct && isNamed(direct)) return direct
  for await (const page of pagesAfter(list, neighbours)) {
    const member = page.items?.find(isNamed)
    if (member) return member
  }
  return undefined
}

async function* pagesAfter(first: Resource, neighbours: Neighbours): AsyncGenerator<Resource> {
  let page: Resource | undefined = first
  for (let count = 1; count < MOST_PAGES; count++) {
    page = await neighbours.list(page.link('next')?.href)
    if (!page) return
    yield page
  }
}
