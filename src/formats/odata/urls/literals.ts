import { ExactNumber } from '../../../model/exact-number.js'
import type { Property } from '../csdl/types.js'

export const INTEGER_TYPE: RegExp = /^Edm\.(S?Byte|Int(16|32|64))$/
export const FRACTION_TYPE: RegExp = /^Edm\.(Decimal|Double|Single)$/
export const GUID: RegExp = /^[\da-fA-F]{8}(-[\da-fA-F]{4}){3}-[\da-fA-F]{12}$/

/** The types that a URL writes without quotes, and all that each may look like. */
const BARE: [type: RegExp, syntax: RegExp][] = [
  [INTEGER_TYPE, /^-?\d+$/],
  [FRACTION_TYPE, /^-?\d+(\.\d+)?(e[+-]?\d+)?$/i],
  [/^Edm\.Boolean$/, /^(true|false)$/],
  [/^Edm\.Guid$/, GUID],
  [/^Edm\.Date$/, /^-?\d{4,}-\d\d-\d\d$/],
  [/^Edm\.TimeOfDay$/, /^\d\d:\d\d(:\d\d(\.\d+)?)?$/],
  [/^Edm\.DateTimeOffset$/, /^-?\d{4,}-\d\d-\d\dT[\d:.]+(Z|[+-]\d\d:\d\d)$/i],
]

const PREFIXES = new Map([
  ['Edm.String', ''],
  ['Edm.Duration', 'duration'],
  ['Edm.Binary', 'binary'],
])

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`
}

/** A value as a URL writes it, before percent-encoding. `undefined` if it is not of the type. */
export function toLiteral({ type, members }: Property, value: unknown): string | undefined {
  const isScalar = typeof value !== 'object' || value instanceof ExactNumber
  if (value === undefined || !isScalar) return undefined
  const text = String(value)
  const prefix = members ? type : PREFIXES.get(type)
  if (prefix !== undefined) return prefix + quote(text)
  return BARE.some(([its, syntax]) => its.test(type) && syntax.test(text)) ? text : undefined
}

/** The value that a literal denotes, or `undefined` if the text is more than one literal. */
export function fromLiteral({ type }: Property, literal: string): unknown {
  const quoted = /^[\w.]*'((?:[^']|'')*)'$/.exec(literal)?.[1]
  if (quoted !== undefined) return quoted.replaceAll("''", "'")
  if (literal === 'null') return null
  if (!BARE.some(([its, syntax]) => its.test(type) && syntax.test(literal))) return undefined
  if (type === 'Edm.Boolean') return literal === 'true'
  return String(Number(literal)) === literal ? Number(literal) : literal
}
