import type { QueryClient } from '@tanstack/query-core'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import type { EntryKind } from './revalidate.js'

/** Tells whether a write may have changed what a URL gives. */
export type Change = (url: string, resource: Resource | undefined) => boolean

interface Entry {
  queryKey: readonly [owner: string, scope: unknown, kind: EntryKind, url: string]
}

interface Attempt {
  entry: Entry
  controller: AbortController
  /** The writes that were made while it was under way. */
  changes: Change[]
  /** How many times the read has been started again for a fresh reader. */
  overtaken: number
}

type Send = (signal: AbortSignal) => Promise<{ record: ResponseRecord; resource?: Resource }>

/** Past this a fresh reader waits its turn, or polling a slow server would never get an answer. */
const MOST_OVERTAKINGS = 2

// Clients that share a QueryClient must hear of each other's writes.
const shared = new WeakMap<QueryClient, Reads>()

export function readsOf(queryClient: QueryClient): Reads {
  const reads = shared.get(queryClient) ?? new Reads()
  shared.set(queryClient, reads)
  return reads
}

/** The requests under way for a cache. Each starts again if its answer would come too late to be true. */
export class Reads {
  readonly #attempts = new Set<Attempt>()
  /** Requests are numbered as they start. This has the last that each entry got an answer to. */
  readonly #answered = new WeakMap<Entry, number>()
  #count = 0

  async run(entry: Entry, signal: AbortSignal, send: Send): Promise<ResponseRecord> {
    const [, , , url] = entry.queryKey
    for (let overtaken = 0; ;) {
      signal.throwIfAborted()
      const number = ++this.#count
      const controller = new AbortController()
      const attempt: Attempt = { entry, controller, changes: [], overtaken }
      const abort = () => controller.abort(signal.reason)
      signal.addEventListener('abort', abort)
      this.#attempts.add(attempt)
      try {
        const { record, resource } = await send(controller.signal)
        if (attempt.changes.some((change) => change(url, resource))) controller.abort()
        if (!controller.signal.aborted) return record
      } catch (error) {
        if (!controller.signal.aborted) throw error
      } finally {
        if (!controller.signal.aborted) this.#answered.set(entry, number)
        overtaken = attempt.overtaken
        this.#attempts.delete(attempt)
        signal.removeEventListener('abort', abort)
      }
    }
  }

  /** Starts an entry's request again, if it has one. Gives this moment, for `hasAnswered`. */
  overtake(entry: Entry): number {
    for (const attempt of this.#attempts) {
      if (attempt.entry !== entry || attempt.controller.signal.aborted) continue
      if (attempt.overtaken++ < MOST_OVERTAKINGS) attempt.controller.abort()
    }
    return this.#count
  }

  /** True if an entry's last answer was to a request that began after the moment. */
  hasAnswered(entry: Entry, since: number): boolean {
    return (this.#answered.get(entry) ?? 0) > since
  }

  restart(change: Change, peek: (url: string) => Resource | undefined): void {
    for (const { entry, controller, changes } of this.#attempts) {
      const [, , kind, url] = entry.queryKey
      if (kind !== 'resource') continue
      if (change(url, peek(url))) controller.abort()
      else changes.push(change)
    }
  }
}
