import type { FieldError } from '../../model/errors/validation-error.js'
import type { Schema } from '../../model/schema.js'
import { viewOf } from '../view.js'
import { check } from './check.js'
import { normalize } from './normalize.js'

// A client checks what it can, and leaves the rest to the server. A server has nobody to leave it to.

const MOST_ERRORS = 100

/** Throws a `TypeError` if some part of a schema could never be applied. */
export function assertSound(schema: Schema, owner: string): void {
  let faults: string[]
  try {
    const { gap, flaws } = normalize(viewOf(schema))
    faults = gap ? [gap.message.replace(/^.*?: /, ''), ...flaws] : flaws
  } catch (error) {
    faults = [(error as Error).message]
  }
  if (faults.length > 0) {
    throw new TypeError(`The schema of ${owner} is broken: ${[...new Set(faults)].join('; ')}`)
  }
}

/** Gives no errors only if all of the data was checked. Rejects if the validator itself failed. */
export async function validateStrictly(schema: Schema, data: unknown): Promise<FieldError[]> {
  const { errors, gap, unchecked } = await check(viewOf(schema), data, MOST_ERRORS)
  if (unchecked) return [unchecked]
  if (gap && errors.length === 0) throw gap
  return errors
}
