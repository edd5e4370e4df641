import { ExactNumber, toNumber } from '../../model/exact-number.js'
import { asString, isObject } from '../../model/json.js'
import type { Property, Value } from '../../model/property.js'
import type { Reading } from '../../model/reading.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { localName } from './context.js'
import { keyword, membersOf, toNode, type Node } from './node.js'

const NUMERIC = /^(decimal|double|float|int|long|short|\w*integer)$/i

/** RDF writes a number or a boolean as text with a datatype, and it is shown as what it is. */
export function withTypedLiterals(
  property: Property<Reading>,
  { json, context }: Node,
): Property<Reading> {
  const members = membersOf(json[property.name], context)
  const values = property.values.map((value, index) => {
    const member = members[index]
    const type = isObject(member) && asString(keyword(toNode(member, context), '@type'))
    return (value.kind === 'string' && type && typed(value.value, localName(type))) || value
  })
  return { ...property, values }
}

function typed(text: string, type: string): Value<Reading> | undefined {
  const flag = type === 'boolean' ? toFlag(text) : undefined
  if (flag !== undefined) return { kind: 'boolean', value: flag }
  if (!NUMERIC.test(type) || !/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(text)) return undefined
  const number = toNumber(text)
  return number instanceof ExactNumber
    ? { kind: 'number', value: Number(text), text }
    : { kind: 'number', value: number }
}

export function toFlag(text: unknown): boolean | undefined {
  return text === 'true' || text === '1' || (text === 'false' || text === '0' ? false : undefined)
}

/** A number or a boolean as a literal's text. JSON-LD would make a double of a number with a fraction. */
export function lexicalForm(value: unknown): unknown {
  const isScalar = value instanceof ExactNumber || /^(number|bigint|boolean)$/.test(typeof value)
  return isScalar ? stringifyJson(value) : value
}
