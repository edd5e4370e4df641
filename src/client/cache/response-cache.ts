import {
  QueryObserver,
  type CancelledError,
  type Query,
  type QueryClient,
  type QueryObserverOptions,
  type QueryState,
} from '@tanstack/query-core'
import { HttpError } from '../../model/errors/http-error.js'
import { TimeoutError } from '../../model/errors/timeout-error.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { withDeadline } from '../abort.js'
import type { GetOptions } from '../options.js'
import { loadReader, read } from '../read.js'
import type { Session } from '../session.js'
import { DEFAULT_TIMEOUT } from '../transport/request.js'
import { lifetimeOf } from './freshness.js'
import { revalidate, type EntryKind } from './revalidate.js'

type Key = readonly ['relkit', scope: string | number, kind: EntryKind, url: string]
export type Entry = Query<ResponseRecord, Error, ResponseRecord, Key>
export type EntryOptions = QueryObserverOptions<
  ResponseRecord,
  Error,
  ResponseRecord,
  ResponseRecord,
  Key
>

/** Tells whether a write may have changed what a URL gives. */
export type Change = (url: string, resource: Resource | undefined) => boolean

interface Read {
  url: string
  controller: AbortController
  changes: Change[]
}

const DEFAULT_LIFETIME = 30_000
const RECENT_COUNT = 20
const deletions = new WeakSet<Error>()
// Clients that share a QueryClient must hear of each other's writes.
const readsUnderWay = new WeakMap<QueryClient, Set<Read>>()

/** True for the error that marks a record which this client deleted. */
export function isDeletion(error: Error | null | undefined): boolean {
  return !!error && deletions.has(error)
}

/** A client's part of the QueryClient. Each entry is a response; its `Resource` is made once. */
export class ResponseCache {
  readonly #session: Session
  readonly #resources = new WeakMap<ResponseRecord, Resource | Promise<Resource>>()
  readonly #reads: Set<Read>
  readonly #recent = new Set<string>()

  constructor(
    session: Session,
    readonly queryClient: QueryClient,
    readonly scope: string | number,
  ) {
    this.#session = session
    this.#reads = readsUnderWay.get(queryClient) ?? new Set()
    readsUnderWay.set(queryClient, this.#reads)
  }

  key(url: string, kind: EntryKind = 'resource'): Key {
    return ['relkit', this.scope, kind, url]
  }

  state(url: string, kind?: EntryKind): QueryState<ResponseRecord> | undefined {
    return this.queryClient.getQueryState<ResponseRecord>(this.key(url, kind))
  }

  entries(kind?: EntryKind): Entry[] {
    const all = this.queryClient.getQueryCache().getAll() as unknown as Entry[]
    return all.filter(
      ({ queryKey: [owner, scope, its] }) =>
        owner === 'relkit' && scope === this.scope && its === (kind ?? its),
    )
  }

  queryOptions(url: string, kind: EntryKind = 'resource', timeout?: number): EntryOptions {
    const preferred = this.queryClient.getDefaultOptions().queries?.staleTime
    const unstated =
      kind === 'document' ? Infinity : typeof preferred === 'number' ? preferred : DEFAULT_LIFETIME
    return {
      queryKey: this.key(url, kind),
      queryFn: ({ signal }) => this.#read(url, kind, signal, timeout),
      // A schema is needed again for each record, and is fetched once whatever its headers say.
      staleTime: ({ state: { data, error } }) =>
        !data || error ? 0 : ((kind === 'resource' ? lifetimeOf(data) : undefined) ?? unstated),
      enabled: ({ state }) => !isDeletion(state.error),
      // The transport retries, and `revalidate` keeps an unchanged entry's identity.
      retry: false,
      structuralSharing: false,
      networkMode: 'always',
      refetchOnReconnect: true,
      throwOnError: false,
    }
  }

  /** Keeps an entry from being collected, and its request from being cancelled, until let go. */
  hold(url: string, kind?: EntryKind): () => void {
    const options = { ...this.queryOptions(url, kind), enabled: false }
    return new QueryObserver(this.queryClient, options).subscribe(() => {})
  }

  /** Shares one request among all who ask. It is cancelled only when the last of them leaves. */
  async fetch(
    url: string,
    kind: EntryKind,
    { fresh, signal, timeout }: GetOptions = {},
  ): Promise<ResponseRecord> {
    const shared = this.#session.options.timeout ?? DEFAULT_TIMEOUT
    const options = this.queryOptions(url, kind, timeout === 0 ? 0 : Math.max(timeout ?? 0, shared))
    const leave = this.hold(url, kind)
    const error = () => new TimeoutError('GET', url, timeout ?? shared)
    const load = (deadline: AbortSignal): Promise<ResponseRecord> =>
      this.queryClient
        .fetchQuery({ ...options, ...(fresh && { staleTime: 0 }) })
        .catch((reason: Error & Partial<CancelledError>) => {
          // TanStack Query cancels silently when an entry is emptied under its reader.
          if (!reason.silent || deadline.aborted) throw reason
          const current = this.state(url, kind)?.error
          if (isDeletion(current)) throw current
          return load(deadline)
        })
    try {
      return await withDeadline({ signal, timeout, error }, load)
    } finally {
      leave()
    }
  }

  /** A promise only while the format's code is still to load. */
  resourceOf(record: ResponseRecord, address: string): Resource | Promise<Resource> {
    let resource = this.#resources.get(record)
    if (!resource) {
      // The answer to a write is kept under the URL of what it made.
      const url = record.status === 201 ? address : record.url
      resource = read(record, this.#session, { url, address })
      this.#resources.set(record, resource)
      this.touch(address)
      if (resource instanceof Promise) {
        resource.then(
          (ready) => this.#resources.set(record, ready),
          () => this.#resources.delete(record),
        )
      }
    }
    return resource
  }

  /** The URLs last read or touched, newest first. Searching only these keeps a large cache cheap. */
  recent(): string[] {
    return [...this.#recent].reverse()
  }

  touch(url: string): void {
    this.#recent.delete(url)
    this.#recent.add(url)
    for (const oldest of this.#recent)
      if (this.#recent.size > RECENT_COUNT) this.#recent.delete(oldest)
  }

  /** The resource that is at hand for a URL, however old. */
  peek(url: string): Resource | undefined {
    const record = this.state(url)?.data
    const resource = record && this.resourceOf(record, url)
    return resource instanceof Promise ? undefined : resource
  }

  /** Empties an entry in a way that no mounted hook answers by fetching it again. */
  markDeleted(url: string): Error {
    const error = new HttpError('GET', url, 404, {
      message: 'It has been deleted',
      fieldErrors: [],
    })
    deletions.add(error)
    const entry = this.queryClient.getQueryCache().build(this.queryClient, this.queryOptions(url))
    void entry.cancel({ silent: true })
    entry.setState({
      data: undefined,
      dataUpdatedAt: 0,
      status: 'error',
      error,
      errorUpdatedAt: Date.now(),
      fetchStatus: 'idle',
    })
    return error
  }

  async clear(): Promise<void> {
    const queryKey = ['relkit', this.scope]
    this.queryClient.removeQueries({
      queryKey,
      predicate: (entry) => entry.getObserversCount() === 0,
    })
    await this.queryClient.resetQueries({ queryKey })
  }

  /** Starts again each read under way whose answer may date from before a write. */
  restartReads(change: Change): void {
    for (const attempt of this.#reads) {
      if (change(attempt.url, this.peek(attempt.url))) attempt.controller.abort()
      else attempt.changes.push(change)
    }
  }

  async #read(
    url: string,
    kind: EntryKind,
    signal: AbortSignal,
    timeout?: number,
  ): Promise<ResponseRecord> {
    // A failure here shows when the response is read.
    loadReader().catch(() => {})
    for (;;) {
      const attempt: Read = { url, controller: new AbortController(), changes: [] }
      const abort = () => attempt.controller.abort(signal.reason)
      signal.addEventListener('abort', abort)
      if (kind === 'resource') this.#reads.add(attempt)
      try {
        // StrictMode unmounts at once, and the request that it would cancel need never be sent.
        await Promise.resolve()
        const cached = this.state(url, kind)?.data
        const record = await revalidate(this.#session, kind, url, cached, {
          signal: attempt.controller.signal,
          timeout,
        })
        if (kind !== 'resource') return record
        // Read now, so that a body that cannot be read is never cached.
        const resource = await this.resourceOf(record, url)
        if (
          !attempt.controller.signal.aborted &&
          !attempt.changes.some((change) => change(url, resource))
        )
          return record
      } catch (error) {
        if (!attempt.controller.signal.aborted) throw error
      } finally {
        this.#reads.delete(attempt)
        signal.removeEventListener('abort', abort)
      }
      signal.throwIfAborted()
    }
  }
}
