import type { QueryState } from '@tanstack/react-query'
import { HttpError } from '../../model/errors/http-error.js'
import type { Resource } from '../../model/resource.js'
import { isDeletion } from '../cache/response-cache.js'
import type { Depth } from '../descriptions/descriptions.js'
import type { Session } from '../session.js'

export interface Found {
  resource?: Resource
  error?: Error
}

/** What a view is still to get, apart from entries. Resolves to true if it is worth another look. */
export type Task = () => Promise<boolean>

export function isGone(error: unknown): boolean {
  return error instanceof HttpError && (error.status === 404 || error.status === 410)
}

/**
 * One synchronous look at the cache. It starts nothing: it notes the entries that it read and the
 * work that it lacks, so that a hook can subscribe to the first and start the second.
 */
export class CacheView {
  readonly urls: Set<string> = new Set()
  /** The entries that have neither data nor an error yet. */
  readonly missing: Set<string> = new Set()
  readonly tasks: Task[] = []
  /** The described resources that it gave, by URL. */
  readonly shown: Map<string, Resource> = new Map()
  /** The loading of formats' code, without which entries at hand cannot be read. */
  readonly formatLoads: Promise<unknown>[] = []
  isFetching = false
  /** True if it lacks a description that it will look again for. */
  isDescribing = false
  readonly #checks: (() => boolean)[] = []

  constructor(
    readonly session: Session,
    private readonly options: { canDescribe: boolean; shownBefore: ReadonlyMap<string, Resource> },
  ) {}

  read(url: string): Found {
    const { cache, settings } = this.session
    const state = cache.state(url)
    const { data, error } = state ?? {}
    if (!data && !error) {
      if (this.missing.size >= settings.limits.concurrency && !this.missing.has(url)) return {}
      this.missing.add(url)
    }
    this.urls.add(url)
    this.isFetching ||= isLoading(state)
    this.#checks.push(() => {
      const now = cache.state(url)
      return (
        now?.data === data &&
        (now?.error ?? null) === (error ?? null) &&
        isLoading(now) === isLoading(state)
      )
    })
    const resource = data && !isGone(error) ? cache.resourceOf(data, url) : undefined
    if (!(resource instanceof Promise)) return { resource, error: error ?? undefined }
    this.formatLoads.push(resource)
    this.tasks.push(() =>
      resource.then(
        () => true,
        () => false,
      ),
    )
    return {}
  }

  /** The described resource, or `undefined` while that is under way. */
  awaitDescribed(resource: Resource, depth: Depth): Resource | undefined {
    return this.#describe(resource, depth, true)
  }

  /** The resource at once, with its description when that is ready. */
  describedIfReady(resource: Resource, depth: Depth): Resource {
    const key = resource.partial ? undefined : resource.response?.url
    const before = key === undefined ? undefined : this.options.shownBefore.get(key)
    // Until a new version is described the old one stays, or its open forms would vanish.
    const described = this.#describe(resource, depth, !!before || depth === 'everything') ?? before
    if (key !== undefined && described && described !== resource) this.shown.set(key, described)
    return described ?? resource
  }

  /** The resource with any optimistic edits. */
  preview(resource: Resource): Resource {
    const shown = this.session.pendingEdits.apply(resource)
    this.#checks.push(() => this.session.pendingEdits.apply(resource) === shown)
    return shown
  }

  /** A page that is about to reload still embeds what was deleted from it. */
  withoutDeleted(copies: Resource[]): Resource[] {
    const { cache } = this.session
    if (![...this.urls].some((url) => cache.state(url)?.isInvalidated)) return copies
    return copies.filter(({ url }) => url === undefined || !isDeletion(cache.state(url)?.error))
  }

  /** False once anything that it read has changed. */
  isCurrent(): boolean {
    return this.#checks.every((check) => check())
  }

  #describe(resource: Resource, depth: Depth, isAwaited: boolean): Resource | undefined {
    const { descriptions } = this.session
    const described = this.options.canDescribe ? descriptions.peek(resource, depth) : undefined
    if (!described) {
      this.isDescribing ||= isAwaited
      this.tasks.push(
        async () => (await descriptions.describe(resource, depth)) !== resource || isAwaited,
      )
    }
    return described
  }
}

/** An entry with nothing in it counts, as it is about to be fetched. */
function isLoading(state: QueryState<unknown> | undefined): boolean {
  return state?.fetchStatus === 'fetching' || (!state?.data && !state?.error)
}
