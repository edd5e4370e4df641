import { HttpError } from '../../../model/errors/http-error.js'
import { ValidationError, type FieldError } from '../../../model/errors/validation-error.js'
import type { FieldInit } from '../../../model/field.js'
import { getOwn, isObject, toList } from '../../../model/json.js'
import { toPointer } from '../../../model/pointer.js'
import type { Writer } from '../../../model/reading.js'
import { exactRecordOf } from '../../../model/exact-record.js'
import type { Resource } from '../../../model/resource.js'
import {
  lastSegment,
  originOf,
  parentPathOf,
  percentDecode,
  resolveUrl,
} from '../../../model/url.js'

type Read = (url: string) => Promise<Resource>

/** A record that a value names. */
interface Reference {
  keys: (string | number)[]
  href: string
  /** The list that it should be a member of. */
  list: string | undefined
}

const TAKEN = 'A record with this key exists already, and would be replaced'

/**
 * Refuses what a repository would accept and do harm by. It reads the URL of a missing record as
 * null, and a new record with a key that is taken as a replacement.
 */
export function checkOf(url: string, fields: FieldInit[], keys: string[] = []): Writer['check'] {
  const stored = fields.flatMap((field) => referencesIn(field, field.value, []))
  const isNew = ({ href }: Reference) => !stored.some((old) => old.href === href)
  return async (values, read) => {
    const dangling = fields
      .flatMap((field) => referencesIn(field, getOwn(values, field.name), [field.name]))
      .filter(isNew)
      .map(async (reference): Promise<FieldError | []> => {
        if (!(await isMissing(reference, url, read))) return []
        const message = `There is no record at ${reference.href}`
        return { pointer: toPointer(reference.keys), message }
      })
    const taken = keys.map(async (name): Promise<FieldError | []> => {
      const key = String(getOwn(values, name) ?? '')
      const holder = key && (await read(`${url}/${encodeURIComponent(key)}`).catch(() => undefined))
      return holder && isKeyOf(holder, name) ? { pointer: toPointer([name]), message: TAKEN } : []
    })
    const errors = (await Promise.all([...dangling, ...taken])).flat()
    if (errors.length > 0) throw new ValidationError(url, errors)
  }
}

/** No profile names the key, but it is what ends each record's URL. */
export function keysOf(fields: FieldInit[], records: Resource[]): string[] {
  const names = fields.map(({ name }) => name)
  if (records.length === 0) return names.filter((name) => name === 'id')
  return names.filter((name) => records.every((record) => isKeyOf(record, name)))
}

function isKeyOf(record: Resource, name: string): boolean {
  const key = percentDecode(lastSegment(record.url ?? ''))
  // A quantity or a rank may equal an id that is not shown.
  const isChance = /^\d{1,4}$/.test(key) && !/id$/i.test(name)
  return !isChance && String(getOwn(exactRecordOf(record), name)) === key
}

function referencesIn(field: FieldInit, value: unknown, keys: Reference['keys']): Reference[] {
  if (field.kind === 'relation') {
    const list = field.optionsSource?.href
    return toList(value).flatMap((href) =>
      typeof href === 'string' && href ? { keys, href, list } : [],
    )
  }
  if (Array.isArray(value)) {
    const { item } = field
    return item ? value.flatMap((one, index) => referencesIn(item, one, [...keys, index])) : []
  }
  return (isObject(value) ? (field.fields ?? []) : []).flatMap((member) =>
    referencesIn(member, getOwn(value, member.name), [...keys, member.name]),
  )
}

/** A record that may not be read can still be linked, and so can one that only its list shows. */
async function isMissing({ href, list }: Reference, base: string, read: Read): Promise<boolean> {
  const isBareKey = !href.includes('/')
  const url = isBareKey ? list && `${list}/${href}` : resolveUrl(href, base)
  if (!url || originOf(url) !== originOf(base)) return false
  const isGone = await read(url).then(
    () => false,
    (error: unknown) => {
      if (!(error instanceof HttpError) || error.status >= 500) throw error
      return [404, 410].includes(error.status)
    },
  )
  if (!isGone) return false
  const page = await read(list ?? parentPathOf(url)).catch(() => undefined)
  return !page?.items?.some((member) => member.url === url)
}
