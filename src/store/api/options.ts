import type { JsonObject } from '../../model/json.js'

export interface ApiOptions {
  /** Each from `defineModel`. */
  models: readonly { readonly name: string }[]
  /** The root's title. */
  title?: string
  /** Where the API is mounted: `/api`, or a whole URL if a proxy hides the public one. */
  base?: string
  /** Asked before a control is shown and before its request is served. A `Response` is the refusal. */
  authorize?(attempt: Attempt): boolean | Response | Promise<boolean | Response>
  /** 25 by default. */
  pageSize?: number
  /** 200 by default. */
  maxPageSize?: number
  /** In bytes. 1 MiB by default. */
  maxBodySize?: number
  /** Told of each failure that gets a 500. `console.error` by default. */
  onError?(error: unknown, request: Request): void
}

export interface Attempt {
  request: Request
  /** The model's name. */
  model: string
  /** Or the name of one of the model's own actions. */
  action: 'list' | 'create' | 'read' | 'update' | 'delete' | (string & {})
  /** The record as it is stored. Absent for `list` and `create`, and if there is no such record. */
  data?: JsonObject
  /** The valid record that a write would store. A write is asked about without it, then with it. */
  proposed?: JsonObject
}
