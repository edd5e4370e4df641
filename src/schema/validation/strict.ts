import type { FieldError } from '../../model/errors/validation-error.js'
import type { Schema } from '../../model/schema.js'
import { loadSchema, META_SCHEMA } from '../load.js'
import { viewOf, type SchemaView } from '../view.js'
import { check } from './check.js'
import { normalize } from './normalize.js'

// A client checks what it can, and leaves the rest to the server. A server has nobody to leave it to.

const MOST_ERRORS = 100

const completed = new WeakMap<Schema, Promise<Schema>>()

/** Throws a `TypeError` if some part of a schema could never be applied. */
export function assertSound(schema: Schema, owner: string): void {
  let faults: string[]
  try {
    const { gaps, flaws } = normalize(viewOf(schema))
    const dead = [...gaps].filter(([reference]) => !META_SCHEMA.test(reference))
    faults = [...dead.map(([, { message }]) => message.replace(/^.*?: /, '')), ...flaws]
  } catch (error) {
    faults = [(error as Error).message]
  }
  if (faults.length > 0) {
    throw new TypeError(`The schema of ${owner} is broken: ${[...new Set(faults)].join('; ')}`)
  }
}

/** Gives no errors only if all of the data was checked. Rejects if the validator itself failed. */
export async function validateStrictly(schema: Schema, data: unknown): Promise<FieldError[]> {
  const { errors, gap, unchecked } = await check(await withMetaSchemas(schema), data, MOST_ERRORS)
  if (unchecked) return [unchecked]
  if (gap && errors.length === 0) throw gap
  return errors
}

/** All that a sound schema can lack is a draft's own schema, which loads on first use. */
async function withMetaSchemas(schema: Schema): Promise<SchemaView> {
  const view = viewOf(schema)
  const [root] = view.roots
  if (!root || normalize(view).gaps.size === 0) return view
  let loading = completed.get(schema)
  if (!loading) completed.set(schema, (loading = loadSchema(root.json)))
  return viewOf(await loading)
}
