import { getOwn, isObject } from '../../../model/json.js'
import type { Sort } from '../../../model/listing.js'
import type { Resource } from '../../../model/resource.js'
import { stringifyJson } from '../../../model/stringify-json.js'
import { guessTitle } from '../../guesses/values.js'

type Scalar = string | number | bigint | boolean
type Compare = (a: Scalar, b: Scalar) => number

const ORDERED_KINDS = ['string', 'number', 'boolean', 'date', 'timestamp', 'null']

const plainly: Compare = (a, b) => Number(a > b) - Number(a < b)

/** Each database orders text in its own way, and numbers may come as text. */
const COLLATIONS: Compare[] = [
  plainly,
  (a, b) => plainly(`${a}`.toLowerCase(), `${b}`.toLowerCase()),
  (a, b) => Number(a) - Number(b),
  ...[{}, { ignorePunctuation: true }, { numeric: true }].map((options): Compare => {
    const { compare } = new Intl.Collator('en', options)
    return (a, b) => compare(`${a}`, `${b}`)
  }),
]

/** The properties that a server might order these rows by: the title first, and keys last. */
export function columnsOf(rows: Resource[]): string[] {
  const sample = rows.slice(0, 20)
  const properties = sample.flatMap((row) => row.properties)
  const isOrdered = (name: string) =>
    properties.every(
      (its) => its.name !== name || its.values.every(({ kind }) => ORDERED_KINDS.includes(kind)),
    )
  const { data } = sample[0] ?? {}
  const rank = (name: string) =>
    getOwn(data, name) === guessTitle(data) ? 0 : /(^|_)id$|Id$/.test(name) ? 2 : 1
  return [...new Set(properties.map(({ name }) => name))]
    .filter((name) => isOrdered(name) && valuesOf(sample, name).length > 0)
    .sort((a, b) => rank(a) - rank(b))
}

/** Without the empty ones, which some servers put first and others last. */
export function valuesOf(rows: Resource[], name: string): Scalar[] {
  return rows
    .map(({ data }) => getOwn(data, name))
    .filter(
      (value) => (value ?? '') !== '' && !isObject(value) && !Array.isArray(value),
    ) as Scalar[]
}

/** The order that rows are not in already, so that to ask for it must change them. */
export function oppositeOrder(rows: Resource[], name: string): Sort {
  const values = valuesOf(rows, name)
  const isDescending = COLLATIONS.some((compare) => isInOrder(values, compare, -1))
  return { name, direction: isDescending ? 'ascending' : 'descending' }
}

/** True if `after` is other than `before`, and is what the list would start with in this order. */
export function showsOrder(before: Resource[], after: Resource[], sort: Sort): boolean {
  if (after.length < 2 || isSamePage(before, after)) return false
  const sign = sort.direction === 'ascending' ? 1 : -1
  const values = valuesOf(after, sort.name)
  const [first] = values
  const earlier = valuesOf(before, sort.name)
  return COLLATIONS.some(
    (compare) =>
      isInOrder(values, compare, sign) &&
      (first === undefined || earlier.every((value) => sign * compare(first, value) <= 0)),
  )
}

export function isSamePage(a: Resource[], b: Resource[]): boolean {
  const identify = (rows: Resource[]) =>
    stringifyJson(rows.map(({ url, data }) => getOwn(data, 'id') ?? url ?? data))
  return identify(a) === identify(b)
}

/** No collation here is quite the server's, so one pair in ten may be out of order. */
function isInOrder(values: Scalar[], compare: Compare, sign: number): boolean {
  const pairs = values
    .slice(1)
    .map((value, index) => sign * compare(values[index] as Scalar, value))
  const [right, wrong] = [pairs.filter((its) => its < 0), pairs.filter((its) => !(its <= 0))]
  return wrong.length * 10 <= right.length
}
