import type { Format } from '../formats/format.js'
import { createSettings } from '../formats/http/settings.js'
import type { HttpError } from '../model/errors/http-error.js'
import type { ReadSettings } from '../model/reading.js'
import { isHttpUrl, resolveUrl } from '../model/url.js'
import { createOwnQueryClient } from './cache/own-query-client.js'
import { PendingEdits } from './cache/pending-edits.js'
import { ResponseCache } from './cache/response-cache.js'
import { scopeOf } from './cache/scope.js'
import { ApiGate } from './descriptions/api-gate.js'
import { Descriptions } from './descriptions/descriptions.js'
import type { ClientOptions } from './options.js'
import type { Connection } from './transport/connection.js'

/** The state behind one client. Reads, writes and views take it first. */
export class Session implements Connection {
  /** Read at each request, so a provider can keep its functions current. */
  options: ClientOptions
  readonly settings: ReadSettings
  readonly formats: readonly Format[]
  readonly cache: ResponseCache
  readonly descriptions: Descriptions
  readonly api: ApiGate = new ApiGate(this)
  readonly pendingEdits: PendingEdits = new PendingEdits()
  /** Told of each write that gets a 401. A read's is in its cache entry. */
  readonly unauthorizedListeners: Set<(error: HttpError) => void> = new Set()
  /** Counts the times that all was forgotten, as at a change of user. */
  era = 0
  #wasSignedIn: boolean | undefined

  constructor(options: ClientOptions) {
    const queryClient = options.queryClient ?? createOwnQueryClient()
    this.options = options
    this.settings = {
      ...createSettings({ ...options, root: options.root && absoluteRoot(options.root) }),
      listing: (list) => {
        const { listing } = this.options
        return typeof listing === 'function' ? listing(list) : listing
      },
    }
    this.formats = options.formats ?? []
    this.cache = new ResponseCache(
      this,
      queryClient,
      scopeOf(queryClient, options, this.settings.root),
    )
    this.descriptions = new Descriptions(this)
    for (const origin of options.trustedOrigins ?? []) {
      if (!isHttpUrl(origin))
        throw new TypeError(
          `trustedOrigins takes origins such as https://example.com, not "${origin}"`,
        )
    }
  }

  forgetDescriptions(): void {
    this.era++
    this.descriptions.forget()
    this.api.finder?.forget()
  }

  /** What is offered to a user is not what is offered to a stranger. */
  noteSignedIn(isSignedIn: boolean): void {
    if (this.#wasSignedIn === !isSignedIn) {
      this.forgetDescriptions()
      for (const entry of this.cache.entries()) entry.invalidate()
    }
    this.#wasSignedIn = isSignedIn
  }
}

function absoluteRoot(root: string): string {
  const url = resolveUrl(root, globalThis.location?.href)
  if (url === undefined || !isHttpUrl(url)) {
    throw new TypeError(
      `root must be an http or https URL, and absolute outside a browser, not "${root}"`,
    )
  }
  const { username, password } = new URL(url)
  if (username || password)
    throw new TypeError('root must not hold credentials; pass auth: basicAuth(user, password)')
  return url
}
