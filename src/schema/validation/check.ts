import { FormatError } from '../../model/errors/format-error.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import { ExactNumber } from '../../model/exact-number.js'
import { isObject } from '../../model/json.js'
import { createReserve } from '../pattern.js'
import { subschemasOf } from '../subschemas.js'
import type { SchemaView } from '../view.js'
import type { Compiled } from './ajv.js'
import { interpret } from './interpreter.js'
import { toFieldErrors } from './messages.js'
import { targetOf, type NormalSchema } from './normal-schema.js'
import { normalize } from './normalize.js'
import { toJson } from './to-json.js'

export interface Verdict {
  errors: FieldError[]
  /** Why the data could not be checked in full, if it could not. */
  gap: Error | undefined
  /** The value to blame for that, if the schema is not. */
  unchecked?: FieldError
}

const MOST_ERRORS = 1000
const MOST_COMPILED = 2000

const compiled = new WeakMap<NormalSchema, Promise<Compiled | undefined>>()
let isEvalForbidden = false

/** Never rejects. */
export async function check(
  view: SchemaView,
  data: unknown,
  mostErrors: number = MOST_ERRORS,
): Promise<Verdict> {
  const unusable = (reason: string, cause?: unknown) =>
    new FormatError(
      view.roots[0]?.document.url ?? '',
      `the schema cannot be used to validate (${reason})`,
      { cause },
    )
  try {
    const schema = normalize(view)
    const [unresolved] = schema.gaps.values()
    if (!compiled.has(schema)) compiled.set(schema, compileIfSuited(schema))
    const isValid = await compiled.get(schema)
    const value = toJson(data)
    if (isValid && hasOnlyDoubles(value) && isValid(value, createReserve())) {
      return { errors: [], gap: unresolved }
    }
    const { failures, undecided } = interpret(schema, value, mostErrors, createReserve())
    const [unchecked] = undecided ? toFieldErrors([{ ...undecided, keyword: 'effort' }], view) : []
    const gap = unchecked ? unusable(unchecked.message) : unresolved
    return { errors: toFieldErrors(failures, view), gap, unchecked }
  } catch (cause) {
    return { errors: [], gap: unusable((cause as Error).message, cause) }
  }
}

/** Compiled code is the quick way to pass valid data. The interpreter decides all else. */
async function compileIfSuited(schema: NormalSchema): Promise<Compiled | undefined> {
  if (isEvalForbidden || !suitsAjv(schema)) return undefined
  try {
    // Asked first, so that a page which cannot run Ajv does not download it.
    new Function('')
    return (await import('./ajv.js')).compile(schema)
  } catch (error) {
    isEvalForbidden = error instanceof EvalError
    return undefined
  }
}

/**
 * Ajv follows a reference each time that it meets it, so the schema must be small when unfolded.
 * It loses track of what was evaluated, and keeps an error for each item that `contains` passes over.
 */
function suitsAjv(schema: NormalSchema): boolean {
  const unsuited = ['unevaluatedItems', 'unevaluatedProperties', 'contains']
  if (unsuited.some((keyword) => schema.keywords.has(keyword))) return false
  const unfolded = [schema.$defs[0] ?? {}]
  for (const rules of unfolded) {
    if (unfolded.length > MOST_COMPILED) return false
    if (rules.$ref) unfolded.push(targetOf(schema, rules.$ref))
    for (const [inner] of subschemasOf(rules)) unfolded.push(inner)
  }
  return hasOnlyDoubles(schema.$defs)
}

function hasOnlyDoubles(value: unknown): boolean {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).every(hasOnlyDoubles)
  return typeof value !== 'bigint' && !(value instanceof ExactNumber)
}
