import type { Resource } from './resource.js'

/** A value with the kind that says how to show it. Dates stay strings. */
export type Value<R = Resource> =
  | { kind: 'string' | 'text' | 'date' | 'timestamp'; value: string }
  | {
      kind: 'number'
      value: number | bigint
      /** Every digit, if `value` lost some. */ text?: string
    }
  | { kind: 'boolean'; value: boolean }
  | { kind: 'null'; value: null }
  | { kind: 'link'; value: string; title?: string }
  | { kind: 'html'; value: string; base?: string }
  | { kind: 'file'; /** Base64. */ value: string; mediaType: string; name: string }
  | { kind: 'list'; value: Value<R>[] }
  | { kind: 'map'; value: Property<R>[] }
  | { kind: 'resource'; value: R }

export interface Property<R = Resource> {
  name: string
  label: string
  values: Value<R>[]
}

/** The kinds that a JSON string can be taken for. */
export type StringKind = 'string' | 'text' | 'date' | 'timestamp' | 'link' | 'html'
