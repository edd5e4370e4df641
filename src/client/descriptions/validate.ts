import type { FieldError } from '../../model/errors/validation-error.js'
import { exactData } from '../../model/exact-data.js'
import type { Resource } from '../../model/resource.js'
import { check } from '../../schema/validation/check.js'
import { viewOf } from '../../schema/view.js'
import type { Session } from '../session.js'

export interface Validation {
  valid: boolean
  errors: FieldError[]
}

/** A resource with no schema is valid. One whose schema cannot be had in full is never called so. */
export async function validate(session: Session, resource: Resource): Promise<Validation> {
  const described = await session.descriptions.describe(resource, 'links')
  const { errors, gap } = described.schema
    ? await check(viewOf(described.schema), exactData(described))
    : { errors: [], gap: described.describeError }
  if (gap && errors.length === 0) throw gap
  return { valid: errors.length === 0, errors }
}
