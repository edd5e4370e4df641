import { isObject, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'

type Parameter = [name: string, value: unknown]

/** Parameters with their lists as the resource's server takes them. A template's `variables` have their own form. */
export function spellParameters(
  resource: Resource | undefined,
  params: JsonObject,
  variables: string[],
): JsonObject {
  if (!resource) return params
  const { reading, origin } = internalsOf(resource)
  const isPhp = /\bPHP\b/.test(origin.source?.headers['x-powered-by'] ?? '')
  const spell = reading.spellList ?? (isPhp ? inBrackets : undefined)

  const spelled = ([name, value]: Parameter): Parameter[] => {
    const isList = Array.isArray(value) && !name.endsWith('[]')
    if (isList && variables.includes(`${name}[]`)) return [inBrackets(name, value)]
    if (!spell || variables.includes(name)) return [[name, value]]
    if (isObject(value))
      return Object.entries(value).flatMap(([key, member]) => spelled([`${name}[${key}]`, member]))
    return [isList ? spell(name, value) : [name, value]]
  }
  const given = Object.entries(params).filter(([, value]) => value !== undefined)
  return Object.fromEntries(given.flatMap(spelled))
}

/** PHP keeps only the last of a repeated name, unless it ends in brackets. */
export function inBrackets(name: string, values: unknown[]): Parameter {
  return [`${name}[]`, values]
}

export function withCommas(name: string, values: unknown[]): Parameter {
  return [name, values.map((value) => (value instanceof Date ? value.toISOString() : value)).join()]
}
