import { humanize } from './humanize.js'
import { withoutUndefined, type JsonObject } from './json.js'

export type FieldKind =
  | 'text'
  | 'textarea'
  | 'integer'
  | 'decimal'
  | 'boolean'
  | 'date'
  | 'time'
  | 'datetime'
  | 'month'
  | 'week'
  | 'color'
  | 'email'
  | 'tel'
  | 'url'
  | 'password'
  | 'hidden'
  | 'choice'
  | 'relation'
  | 'file'
  | 'object'
  | 'array'
  | 'union'
  | 'json'

export interface FieldOption {
  value: unknown
  label: string
  group?: string
  disabled?: boolean
}

/** A collection that holds a field's options. */
export interface OptionsSource {
  /** A URL, or a template whose first variable takes the search text. */
  href: string
  base?: string
  /** The property of each item to show; its title by default. */
  labelKey?: string
  /** The property of each item to send; its URL by default. */
  valueKey?: string
}

/** What a server said against one field's value. */
export interface Refusal {
  message: string
  value: unknown
  /** The value that it was to replace. */
  stored: unknown
}

/** What a refusal shows a field to be, and the same input as such a field holds it. */
export interface Correction {
  field: Partial<Field>
  value: unknown
}

export interface Field {
  /** A plain key: dots and brackets in it mean nothing. */
  name: string
  kind: FieldKind
  label: string
  required: boolean
  /** The current value, or the default. */
  value?: unknown
  help?: string
  placeholder?: string
  /** Shown, and never changed. */
  readOnly?: boolean
  /** Never sent back by the server, so left out of an edit unless it is filled in. */
  writeOnly?: boolean
  /** Shown, and never sent. */
  disabled?: boolean
  /** A variable of the target's template, and no part of the body. */
  inUrl?: boolean
  /** Sent as the header of this name, and no part of the body. */
  inHeader?: boolean
  nullable?: boolean
  /** Whether `''` is how it has no value. By default that holds for text. */
  blank?: boolean
  /**
   * Its kind is a guess, so it takes any value. Input that is JSON is sent as JSON, and any other
   * as text. An object or an array can be written as JSON.
   */
  untyped?: boolean
  /** A choice, relation or file whose value is a list. */
  multiple?: boolean
  /** A number that the server takes as a string. */
  quoted?: boolean
  /** A date-time that is sent without an offset. */
  local?: boolean
  min?: number | string
  max?: number | string
  step?: number | string
  minLength?: number
  maxLength?: number
  minItems?: number
  maxItems?: number
  /** A regular expression that the value must contain a match of. */
  pattern?: string
  /** The file types that a file field takes. */
  accept?: string
  options?: FieldOption[]
  optionsSource?: OptionsSource
  /** An object's members. A getter in recursive schemas, so read only as deep as the value goes. */
  fields?: Field[]
  /** An array's member. A getter in recursive schemas. */
  item?: Field
  /** The alternatives of a union. */
  variants?: Field[]
  /**
   * Set if the field depends on the values of the object that it is in. Gives what those change in
   * it, as the same object for the same outcome, or `undefined` if it does not apply.
   */
  when?: (values: JsonObject) => Partial<Field> | undefined
  /** True if these values rule out even a stored value of a field that does not apply to them. */
  isRuledOut?: (values: JsonObject) => boolean
  /** Learns from a refusal, where the field is partly a guess. It is given the field as it stands. */
  correct?: (
    field: Field,
    refusal: Refusal,
  ) => Correction | undefined | Promise<Correction | undefined>
}

export type FieldInit = Partial<Field> & { name: string }

export function createField(init: FieldInit): Field {
  return { kind: 'text', label: humanize(init.name), required: false, ...withoutUndefined(init) }
}
