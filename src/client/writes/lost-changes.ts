import { isFile } from '../../formats/http/pairs.js'
import { changedKeys } from '../../model/diff.js'
import { isEqual } from '../../model/equal.js'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { exactRecordOf } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import { ABSENT } from './form-values.js'

const NUMBER = /^[-+]?\d+(?:\.(\d+))?$/
/** What servers do to a text. */
const TIDYINGS: ((text: string) => string)[] = [
  (text) => text,
  (text) => text.toLowerCase(),
  (text) => text.toUpperCase(),
  (text) => text.replace(/(?<=^|\s)\p{Ll}/gu, (letter) => letter.toUpperCase()),
  (text) => text.replace(/<[^<>]*>/g, ''),
  (text) => text.replace(/(?<=\d)[\s().-]+(?=\d)/g, ''),
  (text) =>
    (
      text
        .normalize('NFKD')
        .replace(/\p{M}/gu, '')
        .match(/[\p{L}\p{N}]+/gu) ?? []
    )
      .join('-')
      .toLowerCase(),
]
const TIMESTAMP = /^\d{4}-\d\d-\d\d[T ]\d\d:\d\d/

/**
 * The paths of the changes that a record lacks after a save. A server may trim, round or reword a
 * value, so a change is missing only if the value is still the old one, or is gone.
 */
export function lostChanges(
  before: JsonObject,
  changes: JsonObject,
  after: JsonObject,
): string[][] {
  return Object.entries(changes).flatMap(([name, value]) =>
    lostIn(getOwn(before, name), value === ABSENT ? null : value, getOwn(after, name), [name]),
  )
}

/** True if a write had changes that would show in the record, and none of them does. */
export function lacksEveryChange(
  base: Resource | undefined,
  changes: JsonObject,
  latest: Resource,
): boolean {
  const [before, after] = [base ? exactRecordOf(base) : {}, exactRecordOf(latest)]
  const made = Object.keys(changes).filter((name) => !isEqual(changes[name], getOwn(before, name)))
  const hasEffect = made.some((name) => !isEqual(getOwn(before, name), getOwn(after, name)))
  return !hasEffect && lostChanges(before, changes, after).length > 0
}

function lostIn(before: unknown, wanted: unknown, after: unknown, path: string[]): string[][] {
  // A value that the server never shows, such as a password, cannot be checked.
  if (before === undefined && after === undefined && path.length === 1) return []
  if (isFile(wanted)) return isEmpty(after) ? [path] : []
  if (isAlike(wanted, after) || isEqual(wanted, before)) return []
  if (isObject(wanted) && isObject(after)) {
    return changedKeys(isObject(before) ? before : {}, wanted).flatMap((key) =>
      lostIn(getOwn(before, key), getOwn(wanted, key), getOwn(after, key), [...path, key]),
    )
  }
  const isLost =
    isEqual(before, after) ||
    (Array.isArray(before) && isAlike(before, after)) ||
    isEmpty(after) ||
    (typeof wanted === 'boolean' && after === !wanted) ||
    (Array.isArray(wanted) && Array.isArray(after) && after.length < distinct(wanted))
  return isLost ? [path] : []
}

/** True if a server might well store the one value as the other. */
function isAlike(wanted: unknown, stored: unknown): boolean {
  if (isEqual(wanted, stored) || (isEmpty(wanted) && isEmpty(stored))) return true
  if (Array.isArray(wanted) && Array.isArray(stored)) {
    return (
      wanted.every((one) => isEmpty(one) || stored.some((other) => isAlike(one, other))) &&
      stored.every((other) => wanted.some((one) => isAlike(one, other)))
    )
  }
  if (isObject(wanted) && isObject(stored))
    return Object.keys({ ...wanted, ...stored }).every((key) => isAlike(wanted[key], stored[key]))
  if ([wanted, stored].some((its) => isEmpty(its) || Array.isArray(its) || isObject(its)))
    return false

  const [given, kept] = [String(wanted).trim(), String(stored).trim()]
  if (NUMBER.test(given) && NUMBER.test(kept)) {
    const places = NUMBER.exec(kept)?.[1]?.length ?? 0
    return Math.abs(Number(given) - Number(kept)) <= (places > 0 ? 0.5 / 10 ** places : 0)
  }
  if (TIMESTAMP.test(given) && TIMESTAMP.test(kept))
    return Math.abs(Date.parse(given) - Date.parse(kept)) < 1000
  return TIDYINGS.some(
    (tidy) => tidy(given.normalize().replace(/\s+/g, ' ')) === kept.replace(/\s+/g, ' '),
  )
}

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === ''
  if (Array.isArray(value)) return value.length === 0
  return (
    value === undefined || value === null || (isObject(value) && Object.keys(value).length === 0)
  )
}

function distinct(list: unknown[]): number {
  return new Set(list.filter((member) => !isEmpty(member))).size
}
