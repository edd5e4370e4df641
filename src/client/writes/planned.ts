import type { Form } from '../../model/form.js'
import type { JsonObject } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import type { Step } from './plan.js'
import type { Versions } from './precondition.js'

/** A planned write. Without a `base`, it depends on no version. */
export interface Write extends Versions {
  url: string
  steps: Step[]
  /** The resource that the write acts on, or whose form it came from. */
  subject?: Resource
  form?: Form
  /** True if it deletes its subject, by whatever method. */
  deletes?: boolean
  /** The values that an edit sets. */
  changes?: JsonObject
  /** The values of a new record. */
  values?: JsonObject
}
