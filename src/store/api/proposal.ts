import { ValidationError } from '../../model/errors/validation-error.js'
import type { JsonObject } from '../../model/json.js'
import { parsePointer, toPointer } from '../../model/pointer.js'
import { validateStrictly } from '../../schema/validation/strict.js'
import { propertyOf, withDefaults } from '../properties.js'
import { randomId } from '../storage/rows.js'
import type { Endpoint } from './endpoint.js'
import { invalid } from './refusal.js'

const MISFIT = { pointer: '', message: 'The change does not fit what is stored' }

/** A valid new record with its defaults. A key that the store generates is still to come. */
export async function proposeNew({ records }: Endpoint, data: JsonObject): Promise<JsonObject> {
  if (!records.needsKey(data)) {
    const { data: prepared } = await records.prepare(data)
    records.address.checkUrl(prepared)
    return prepared
  }
  const complete = withDefaults(records.schema, data) as JsonObject
  const [key = ''] = records.address.keys
  // A union, or a count of properties, may depend on there being a key.
  const standIn = propertyOf(records.schema, key).type === 'integer' ? 1 : randomId()
  const errors = await validateStrictly(records.schema, { ...complete, [key]: standIn })
  const others = errors.filter(({ pointer }) => pointer !== toPointer([key]))
  if (others.length > 0) throw invalid(others)
  return complete
}

/** A valid changed record with its defaults. No error speaks of a value that `isHidden`. */
export async function proposeChanged(
  { records }: Endpoint,
  data: unknown,
  isHidden: (name: string | undefined) => boolean,
): Promise<JsonObject> {
  try {
    return (await records.prepare(data)).data
  } catch (error) {
    if (!(error instanceof ValidationError)) throw error
    const shown = error.fieldErrors.filter(({ pointer }) => !isHidden(parsePointer(pointer)[0]))
    throw invalid(shown.length > 0 ? shown : [MISFIT])
  }
}
