import { isObject } from '../../../model/json.js'
import { valueAt } from '../../../model/pointer.js'
import { toText } from '../../http/to-text.js'

import type { Collection, Records } from './collection.js'
import { scoreOf } from './key-names.js'
import { holderOf } from './records.js'
import { keywordsOf, nameOf, schemaAt } from './shapes.js'

/** A way to name a member in a path. */
export interface Key {
  /** For each variable, the keys that lead to its value in a member. */
  parts: string[][]
  score: number
}

const PER_PART = 4

/** The keys that these members could be known by at their route, the likeliest first. */
export function keysFor(collection: Collection, records: Records, members: unknown[]): Key[] {
  const { route, shared } = records
  const { parameters = [] } = route.operation('GET') ?? route.operations[0] ?? {}
  const nouns = [collection.name, holderOf(route).segment, nameOf(collection.member) ?? '']
  const leaves = leavesOf(members)
  const subject = { nouns, context: route.path.replace(/.*\}(?=.*\{)|\{.*/g, '') }

  let keys: Key[] = [{ parts: [], score: Infinity }]
  for (const name of route.variables.slice(shared)) {
    const parameter = parameters.find((its) => its.in === 'path' && its.name === name)
    const ranked = leaves
      .map((path) => {
        const values = members.flatMap((member) => textAt(member, path) ?? [])
        const format = keywordsOf(schemaAt(collection.member, path)).format
        return { path, score: scoreOf({ name, ...parameter }, { path, values, format }, subject) }
      })
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score)
    keys = keys.flatMap(({ parts, score }) =>
      ranked
        .filter(({ path }) => !parts.includes(path))
        .slice(0, parts.length > 0 ? PER_PART : 2 * PER_PART)
        .map((its) => ({ parts: [...parts, its.path], score: Math.min(score, its.score) })),
    )
  }
  return keys.filter(uniqueAmong(members)).sort((a, b) => b.score - a.score)
}

/** A list may show a record twice, but two records never share a key. */
export function uniqueAmong(members: unknown[]): (key: Pick<Key, 'parts'>) => boolean {
  const count = new Set(members.map(toText)).size
  return (key) => {
    const named = members.map((member) => valuesOf(member, key))
    return new Set(named.map((values) => (values ? toText(values) : Symbol()))).size >= count
  }
}

/** A member's values for the variables of its path, if it has them all. */
export function valuesOf(member: unknown, { parts }: Pick<Key, 'parts'>): string[] | undefined {
  const values = parts.flatMap((path) => textAt(member, path) ?? [])
  return values.length === parts.length ? values : undefined
}

function textAt(member: unknown, path: string[]): string | undefined {
  const value = valueAt(member, path)
  const isKey = typeof value === 'string' || typeof value === 'bigint' || Number.isInteger(value)
  return isKey && value !== '' ? String(value) : undefined
}

function leavesOf(members: unknown[]): string[][] {
  const [first] = members
  if (!isObject(first)) return [[]]
  const paths = Object.entries(first).flatMap(([key, value]) =>
    isObject(value) ? Object.keys(value).map((inner) => [key, inner]) : [[key]],
  )
  return paths.filter((path) => members.some((member) => textAt(member, path) !== undefined))
}
