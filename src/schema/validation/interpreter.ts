import { dereference, format, validate, type Schema } from '@cfworker/json-schema'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { parsePointer } from '../../model/pointer.js'
import { toRegExp } from '../pattern.js'
import { toPlain, type Engine } from './engine.js'
import type { NormalSchema } from './normalize.js'

/** An engine that needs no `eval`. It compares numbers as doubles. */
export function createInterpreter({ $defs }: NormalSchema): Engine {
  format['iso-time'] ??= (text) => [text, `${text}Z`].some((its) => format.time?.(its))
  const definitions = toPlain($defs) as Record<string, Schema>
  const lookup = dereference({ $defs: definitions })
  for (const schema of Object.values(lookup)) if (isObject(schema)) adapt(schema)

  const schemaAt = (start: unknown, keys: string[]) =>
    keys.reduce((schema, key) => {
      const member = getOwn(schema, key)
      const isReference = key === '$ref' && typeof member === 'string'
      return isReference ? definitions[member.replace(/.*\//, '')] : member
    }, start) as JsonObject

  return (definition, value) => {
    const schema = definitions[definition] ?? true
    const { errors } = validate(toPlain(value), schema, '2020-12', lookup, false)
    return errors.map(({ keyword, keywordLocation, instanceLocation }) => ({
      keyword,
      pointer: decodeURIComponent(instanceLocation.slice(1)),
      schema: schemaAt(schema, parsePointer(keywordLocation).slice(0, -1)),
    }))
  }
}

/** The library knows only Unicode mode. */
function adapt(schema: JsonObject): void {
  if (typeof schema.pattern === 'string') schema.pattern = inUnicodeMode(schema.pattern)
  if (isObject(schema.patternProperties)) {
    const rules = Object.entries(schema.patternProperties)
    schema.patternProperties = Object.fromEntries(
      rules.map(([its, rule]) => [inUnicodeMode(its), rule]),
    )
  }
}

/** Rewrites needless escapes such as `\_`. A pattern that is still refused matches anything. */
function inUnicodeMode(pattern: string): string {
  if (toRegExp(pattern)?.unicode) return pattern
  const rewritten = pattern.replace(
    /\\([^a-z\d])/gi,
    (_, character: string) => `\\u{${character.charCodeAt(0).toString(16)}}`,
  )
  return toRegExp(rewritten)?.unicode ? rewritten : ''
}
