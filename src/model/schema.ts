import type { FieldError } from './errors/validation-error.js'
import type { JsonObject } from './json.js'

export type JsonSchema = JsonObject | boolean

/** A view of a JSON Schema that sees through its references. */
export interface Schema {
  /** Every id that it goes by: its own, and those of the schemas it refers to or extends. */
  readonly ids: readonly string[]
  /** Its keywords, with those of `$ref` and `allOf` merged in. */
  readonly keywords: JsonObject
  /** The schema of the part of an instance at a JSON Pointer. */
  at(pointer: string): Schema | undefined
  validate(data: unknown): Promise<FieldError[]>
}
