import type { FieldError } from '../model/errors/validation-error.js'
import type { Resource } from '../model/resource.js'
import type { Session } from './session.js'

export interface Validation {
  valid: boolean
  errors: FieldError[]
}

/** A resource with no schema is valid. One whose schema does not load gives that error. */
export async function validate(session: Session, resource: Resource): Promise<Validation> {
  const { schema, data, describeError } = await session.descriptions.describe(resource, 'links')
  if (!schema && describeError) throw describeError
  const errors = (await schema?.validate(data)) ?? []
  return { valid: errors.length === 0, errors }
}
