import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { parsePointer, toPointer, valueAt } from '../../model/pointer.js'
import type { Engine, Failure } from './engine.js'

/** Keywords that fail only because a schema within them did, which has its own failure. */
const CONTAINERS = new Set([
  ...['$ref', 'allOf', 'if', 'items', 'prefixItems', 'unevaluatedItems'],
  ...['properties', 'patternProperties', 'additionalProperties', 'unevaluatedProperties'],
])

/** What is wrong with a value, with each failure at the field that it concerns. */
export function explain(engine: Engine, value: unknown, definition = '0'): Failure[] {
  const all = engine(definition, value)
  const causes = all.filter(({ keyword }) => !CONTAINERS.has(keyword))
  const seen = new Map<JsonObject, Set<string>>()
  return (causes.length > 0 ? causes : all).flatMap((failure) => {
    const { keyword, pointer, schema } = failure
    const part = valueAt(value, parsePointer(pointer))
    if (keyword === 'required') {
      // Engines report each missing name, and the first report here gives them all.
      if (seen.get(schema)?.has(pointer)) return []
      seen.set(schema, (seen.get(schema) ?? new Set<string>()).add(pointer))
      const missing = (schema.required as string[]).filter(
        (name) => getOwn(part, name) === undefined,
      )
      return missing.map((name) => ({ ...failure, pointer: pointer + toPointer([name]) }))
    }
    if (keyword !== 'not' || !isObject(schema.default)) return failure

    const rule = {
      keyword: schema.default.keyword as string,
      pointer,
      schema: schema.default.rule as JsonObject,
    }
    if (rule.keyword !== 'anyOf' && rule.keyword !== 'oneOf') return rule
    const branches = toList(rule.schema[rule.keyword]).map((branch) => {
      const name = String(getOwn(branch, '$ref') ?? '').replace(/.*\//, '')
      return name ? explain(engine, part, name) : []
    })
    if (branches.some((failures) => failures.length === 0)) return { ...rule, keyword: 'ambiguous' }
    return closest(branches)?.map((its) => ({ ...its, pointer: pointer + its.pointer })) ?? rule
  })
}

/** The failures of the branch that the value was meant for, if one stands out. */
function closest(branches: Failure[][]): Failure[] | undefined {
  const isWrongType = ({ keyword, pointer }: Failure) => keyword === 'type' && pointer === ''
  const isWrongTag = ({ keyword, pointer, schema }: Failure) =>
    pointer.lastIndexOf('/') <= 0 &&
    (keyword === 'const' || (keyword === 'enum' && toList(schema.enum).length === 1))
  const isOnlyNull = (failure: Failure) =>
    isWrongType(failure) && String(failure.schema.type) === 'null'

  const real = branches.filter((failures) => !failures.some(isOnlyNull))
  if (real.length === 1) return real[0]
  const [best, next] = real
    .filter((failures) => !failures.some((failure) => isWrongType(failure) || isWrongTag(failure)))
    .sort((a, b) => a.length - b.length)
  return best && best.length !== next?.length ? best : undefined
}
