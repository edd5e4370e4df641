import type { QueryClient } from '@tanstack/react-query'
import type { Format } from '../formats/format.js'
import type { ReadOptions } from '../formats/http/settings.js'
import type { ListParameters } from '../model/listing.js'
import type { Resource } from '../model/resource.js'
import type { Auth } from './auth/auth.js'

export interface ClientOptions extends ReadOptions {
  fetch?: (url: string, init: RequestInit) => Promise<Response>
  auth?: Auth
  /** Sent wherever credentials are. */
  headers?: HeadersInit
  /** Milliseconds for a whole request, with its retries and its body. 30,000 by default. */
  timeout?: number
  /** Origins besides the root's that may be sent credentials. */
  trustedOrigins?: readonly string[]
  /** Changes where a request is sent. Links and cache entries keep the URL that the server gave. */
  rewriteUrl?: (url: string) => string
  /** The application's own formats, which are asked before the built-in ones. */
  formats?: readonly Format[]
  /** How lists are searched, filtered and sorted, in place of what the server tells of that. */
  listing?: ListParameters | ((list: Resource) => ListParameters | undefined)
  /**
   * The API's OpenAPI document: its URL, the parsed document, or `true` to look for it in the usual
   * places. By default only one that the root is or names is used, and with `false` none is.
   */
  openapi?: string | object | boolean
  queryClient?: QueryClient
  /** Names this client's part of the cache, such as a user's id. Set it if the cache is persisted. */
  scope?: string
}

export interface RequestOptions {
  signal?: AbortSignal
  timeout?: number
  /** A read with headers of its own neither uses nor changes the cache. */
  headers?: HeadersInit
}

export interface GetOptions extends RequestOptions {
  /** Asks the server now: neither a cached copy nor a request that is under way will do. */
  fresh?: boolean
}

export interface FollowOptions extends GetOptions {
  /** Data or a resource, to send with the link's own method. */
  body?: unknown
}

export interface WriteOptions extends RequestOptions {
  /** Shows an edit in every mounted hook at once, and takes it back if the write fails. */
  optimistic?: boolean
  /** Called if the server has only accepted the write, with a 202, and is yet to carry it out. */
  onAccepted?: () => void
}
