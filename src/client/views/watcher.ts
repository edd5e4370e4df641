import { notifyManager, QueryObserver } from '@tanstack/query-core'
import type { ResponseCache } from '../cache/response-cache.js'

const RECENT = 3000

/** Observes a changing set of entries, which is what makes TanStack Query load and keep them. */
export class Watcher {
  readonly #unsubscribes = new Map<string, () => void>()

  #onChange = () => {}

  constructor(private readonly cache: ResponseCache) {}

  /** `isJustLoaded` spares an entry the reload that its headers would otherwise ask for. */
  watch(
    urls: ReadonlySet<string>,
    isJustLoaded: (url: string) => boolean,
    onChange: () => void,
  ): void {
    this.#onChange = onChange
    for (const [url, unsubscribe] of this.#unsubscribes) {
      if (urls.has(url)) continue
      unsubscribe()
      this.#unsubscribes.delete(url)
    }
    for (const url of urls) {
      if (this.#unsubscribes.has(url)) continue
      const observer = new QueryObserver(this.cache.queryClient, {
        ...this.cache.queryOptions(url),
        notifyOnChangeProps: ['data', 'error', 'isFetching'],
        // What mounts to show an error must not start the load that would replace it.
        retryOnMount: Date.now() - (this.cache.state(url)?.errorUpdatedAt ?? 0) > RECENT,
        ...(isJustLoaded(url) && { refetchOnMount: false }),
      })
      this.#unsubscribes.set(
        url,
        observer.subscribe(notifyManager.batchCalls(() => this.#onChange())),
      )
    }
  }

  stop(): void {
    this.watch(
      new Set(),
      () => false,
      () => {},
    )
  }
}
