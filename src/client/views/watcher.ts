import { libraryOf } from '../cache/query-library.js'
import type { ResponseCache } from '../cache/response-cache.js'

interface Observer {
  getCurrentQuery(): { state: unknown }
  destroy(): void
}

const RECENT = 3000

/** Observes a changing set of entries, which is what makes TanStack Query load and keep them. */
export class Watcher {
  readonly #observers = new Map<string, Observer>()

  #onChange = () => {}

  constructor(private readonly cache: ResponseCache) {}

  /** `isJustLoaded` spares an entry the reload that its headers would otherwise ask for. */
  watch(
    urls: ReadonlySet<string>,
    isJustLoaded: (url: string) => boolean,
    onChange: () => void,
  ): void {
    const { QueryObserver, notifyManager } = libraryOf(this.cache.queryClient)
    this.#onChange = onChange
    for (const [url, observer] of this.#observers) {
      // An entry that the application has removed is observed afresh, which loads it.
      if (urls.has(url) && this.cache.state(url) === observer.getCurrentQuery().state) continue
      observer.destroy()
      this.#observers.delete(url)
    }
    for (const url of urls) {
      if (this.#observers.has(url)) continue
      const observer = new QueryObserver(this.cache.queryClient, {
        ...this.cache.queryOptions(url),
        notifyOnChangeProps: ['data', 'error', 'isFetching'],
        // What mounts to show an error must not start the load that would replace it.
        retryOnMount: Date.now() - (this.cache.state(url)?.errorUpdatedAt ?? 0) > RECENT,
        ...(isJustLoaded(url) && { refetchOnMount: false }),
      })
      observer.subscribe(notifyManager.batchCalls(() => this.#onChange()))
      this.#observers.set(url, observer)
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
