import { HttpError } from '../../../model/errors/http-error.js'
import type { FieldInit } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { toList } from '../../../model/json.js'
import { expandLink } from '../../../model/link.js'
import type { Property } from '../../../model/property.js'
import type { DescribeContext, Reading } from '../../../model/reading.js'
import type { Resource } from '../../../model/resource.js'
import { pathOf } from '../../../model/url.js'
import { associationLink, namesItsKind } from './entity.js'

/** The URL of one record or none, or the URLs of many. */
export type Linkage = string | null | string[]

const MOST_PAGES = 20

/** What a record's association holds, or `undefined` if that cannot be learnt in full. */
export async function readLinkage(
  record: Resource,
  rel: string,
  get: DescribeContext['get'],
): Promise<Linkage | undefined> {
  const link = associationLink(record.links(), rel)
  if (!link) return undefined
  const url = expandLink(link)
  let found: Resource
  try {
    found = await get(url)
  } catch (error) {
    return error instanceof HttpError && error.status === 404 ? null : undefined
  }
  // One record answers under its own URL, and a list under the association's.
  const isRecord = !found.items || namesItsKind(found.links())
  if (isRecord && found.url && pathOf(found.url) !== pathOf(url)) return found.url
  const isEmpty = found.properties.length + found.embedded().length === 0
  return found.items || isEmpty ? membersOf(found, get) : undefined
}

async function membersOf(first: Resource, get: DescribeContext['get']) {
  const urls: (string | undefined)[] = []
  let page: Resource | undefined = first
  for (let count = 0; page && count < MOST_PAGES; count++) {
    urls.push(...(page.items ?? []).map(({ url }) => url))
    const next = page.link('next')
    if (!next) {
      const isWhole = urls.length >= (first.total ?? 0) && urls.every((url) => url !== undefined)
      return isWhole ? urls : undefined
    }
    page = await get(expandLink(next)).catch(() => undefined)
  }
  return undefined
}

/** An association that has been read, to be shown among its record's properties. */
export function linkageProperty({ name, label, value }: FieldInit): Property<Reading> | [] {
  if (value === undefined) return []
  const links = toList(value).map((url) => ({ kind: 'link' as const, value: String(url) }))
  const values = value === null ? [{ kind: 'null' as const, value }] : links
  return { name, label: label ?? humanize(name), values }
}

/** With no record to look at, only its name tells. The server refuses one URL in place of many. */
export function soundsLikeMany(name: string, targetName = ''): boolean {
  const words = humanize(name).toLowerCase()
  if (targetName && words.endsWith(humanize(targetName).toLowerCase())) return false
  return /([^siu]s|\b(list|set|children|people))$/.test(words)
}

/** True for one that is called after the list that it picks from, as `tags` and `oldTags` are. */
export function isNamedForList({ name, optionsSource }: FieldInit): boolean {
  return (
    !!optionsSource &&
    name.toLowerCase().endsWith(optionsSource.href.replace(/.*\//, '').toLowerCase())
  )
}

/** An association's field. With a known target, a URL of another kind cannot pass for its id. */
export function associationField(field: FieldInit, multiple: boolean): FieldInit {
  const { optionsSource } = field
  const list = optionsSource && new URL(optionsSource.href).pathname
  return {
    ...field,
    multiple: multiple || undefined,
    nullable: (!multiple && !field.required) || undefined,
    pattern: list && `${list.replace(/[.*+?^${}()|[\]\\]/g, '\\$&')}/[^/]+$`,
  }
}
