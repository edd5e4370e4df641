import type { JsonObject } from '../../model/json.js'

/** A schema of any draft, and all that it refers to, as one 2020-12 document. */
export interface NormalSchema {
  /** By number. The first is the schema itself. */
  $defs: Record<string, Rules>
  /** The references that stand in more than one place. */
  shared: Set<string>
  /** Why each reference that was left out leads to no schema. */
  gaps: Map<string, Error>
  /** What else was left out, as it is malformed. */
  flaws: string[]
  /** The keywords that it was written with. */
  keywords: Set<string>
}

/** One schema of a `NormalSchema`. Each keyword is well formed, and a `$ref` stands alone. */
export interface Rules extends JsonObject {
  $ref?: string
  allOf?: Rules[]
  anyOf?: Rules[]
  oneOf?: Rules[]
  not?: Rules
  if?: Rules
  then?: Rules
  else?: Rules
  prefixItems?: Rules[]
  items?: Rules
  contains?: Rules
  minContains?: number
  maxContains?: number
  unevaluatedItems?: Rules
  required?: string[]
  properties?: Record<string, Rules>
  patternProperties?: Record<string, Rules>
  additionalProperties?: Rules
  propertyNames?: Rules
  unevaluatedProperties?: Rules
}

const DEFINITIONS = '#/$defs/'

export function referenceTo(name: string): string {
  return DEFINITIONS + name
}

export function targetOf({ $defs }: NormalSchema, reference: string): Rules {
  return $defs[reference.slice(DEFINITIONS.length)] as Rules
}
