import type {
  CancelledError,
  Query,
  QueryClient,
  QueryObserverOptions,
  QueryState,
} from '@tanstack/query-core'
import { readResponse } from '../../formats/read.js'
import { HttpError } from '../../model/errors/http-error.js'
import { TimeoutError } from '../../model/errors/timeout-error.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import type { GetOptions } from '../options.js'
import { withDeadline } from '../transport/abort.js'
import type { Connection } from '../transport/connection.js'
import { DEFAULT_TIMEOUT } from '../transport/request.js'
import { forbidsStoring, lifetimeOf } from './freshness.js'
import { excludeFromDehydration, keepEntriesVerbatim, VERBATIM } from './host-defaults.js'
import { holdQuery } from './query-library.js'
import { readsOf, type Change, type Reads } from './reads.js'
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

export type { Change }

const DEFAULT_LIFETIME = 30_000
const RECENT_COUNT = 20
const deletions = new WeakSet<Error>()

/** True for the error that marks a record which this client deleted. */
export function isDeletion(error: Error | null | undefined): boolean {
  return !!error && deletions.has(error)
}

/** A client's part of the QueryClient. Each entry is a response; its `Resource` is made once. */
export class ResponseCache {
  readonly #connection: Connection
  readonly #resources = new WeakMap<ResponseRecord, Resource | Promise<Resource>>()
  readonly #reads: Reads
  readonly #recent = new Set<string>()

  constructor(
    connection: Connection,
    readonly queryClient: QueryClient,
    readonly scope: string | number,
  ) {
    this.#connection = connection
    this.#reads = readsOf(queryClient)
    keepEntriesVerbatim(queryClient)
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
    const { staleTime: preferred, refetchOnMount } =
      this.queryClient.getDefaultOptions().queries ?? {}
    const unstated =
      kind === 'document' ? Infinity : typeof preferred === 'number' ? preferred : DEFAULT_LIFETIME
    return {
      ...VERBATIM,
      queryKey: this.key(url, kind),
      queryFn: ({ signal }) => this.#read(url, kind, signal, timeout),
      // A schema is needed again for each record, and is fetched once whatever its headers say.
      staleTime: ({ state: { data, error } }) =>
        !data || error ? 0 : ((kind === 'resource' ? lifetimeOf(data) : undefined) ?? unstated),
      enabled: ({ state }) => !isDeletion(state.error),
      // What a write has outdated is loaded again, whatever the application prefers.
      ...(refetchOnMount === false && { refetchOnMount: ({ state }) => state.isInvalidated }),
      // The transport retries.
      retry: false,
      networkMode: 'always',
      refetchOnReconnect: true,
      throwOnError: false,
    }
  }

  /** Keeps an entry from being collected, and its request from being cancelled, until let go. */
  hold(url: string, kind?: EntryKind): () => void {
    return holdQuery(this.#entry(url, kind))
  }

  /**
   * Shares one request among all who ask. It is cancelled only when the last of them leaves.
   * `fresh` shares only a request that is sent after the call.
   */
  async fetch(
    url: string,
    kind: EntryKind,
    { fresh, signal, timeout }: GetOptions = {},
  ): Promise<ResponseRecord> {
    const shared = this.#connection.options.timeout ?? DEFAULT_TIMEOUT
    const options = this.queryOptions(url, kind, timeout === 0 ? 0 : Math.max(timeout ?? 0, shared))
    const leave = this.hold(url, kind)
    const error = () => new TimeoutError('GET', url, timeout ?? shared)
    const since = fresh ? this.#reads.overtake(this.#entry(url, kind)) : undefined
    const isAnswered = () =>
      since === undefined || this.#reads.hasAnswered(this.#entry(url, kind), since)
    const ask = () =>
      fresh
        ? this.#entry(url, kind).fetch({
            ...this.queryClient.defaultQueryOptions(options),
            persister: undefined,
          })
        : this.queryClient.fetchQuery(options)

    const load = async (deadline: AbortSignal): Promise<ResponseRecord> => {
      for (;;) {
        try {
          const record = await ask()
          if (isAnswered()) return record
        } catch (reason) {
          // TanStack Query cancels silently when an entry is emptied under its reader.
          const { silent, revert } = reason as Partial<CancelledError>
          if (revert || (!silent && isAnswered())) throw reason
          const current = this.state(url, kind)?.error
          if (isDeletion(current)) throw current
        }
        deadline.throwIfAborted()
      }
    }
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
      resource = readResponse(record, this.#connection, { url, address })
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
    const entry = this.#entry(url)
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
    this.#reads.restart(change, (url) => this.peek(url))
  }

  #entry(url: string, kind?: EntryKind): Entry {
    const options = this.queryClient.defaultQueryOptions(this.queryOptions(url, kind))
    return this.queryClient.getQueryCache().build(this.queryClient, options)
  }

  async #read(
    url: string,
    kind: EntryKind,
    signal: AbortSignal,
    timeout?: number,
  ): Promise<ResponseRecord> {
    const entry = this.#entry(url, kind)
    // StrictMode unmounts at once, and the request that it would cancel need never be sent.
    await Promise.resolve()
    return this.#reads.run(entry, signal, async (attempt) => {
      const record = await revalidate(this.#connection, kind, url, entry.state.data, {
        signal: attempt,
        timeout,
      })
      if (forbidsStoring(record)) excludeFromDehydration(this.queryClient)
      // Read now, so that a body that cannot be read is never cached.
      const resource = kind === 'resource' ? await this.resourceOf(record, url) : undefined
      return { record, resource }
    })
  }
}
