import { isStub } from '../client/cache/contents.js'
import { Session } from '../client/session.js'
import type { CacheView } from '../client/views/cache-view.js'
import { viewTitles } from '../client/views/view-titles.js'
import { isRiskyLink } from '../formats/guesses/risky-links.js'
import { once } from '../model/lazy.js'
import type { Resource } from '../model/resource.js'
import { useOptionalSession, useSession } from './context.js'
import { useCacheView } from './use-cache-view.js'

const idleSession = once(() => new Session({}))

/** Something that a component can do without: it fails quietly, and needs no provider. */
function useEnrichment<T>(look: (view: CacheView) => T): T | undefined {
  const session = useOptionalSession()
  const [{ value }] = useCacheView<{ value: T; error?: Error }>(
    session ?? idleSession(),
    { look: (view) => ({ value: look(view) }), isReady: () => true },
    { enabled: session !== undefined },
  )
  return value
}

/** The resource as it is given, with its schema's labels and links once they are known. */
export function useDescribed(resource: Resource | undefined): Resource | undefined {
  return useEnrichment((view) => resource && view.describedIfReady(resource, 'links')) ?? resource
}

/** The members, with each one that is only a link loaded, a few at a time. */
export function useLoadedStubs(items: Resource[]): Resource[] {
  const load = (view: CacheView, item: Resource) =>
    (isStub(item) && !isRiskyLink({ rel: '', href: item.url }) && view.read(item.url).resource) ||
    item
  return useEnrichment((view) => items.map((item) => load(view, item))) ?? items
}

const NO_TITLES: ReadonlyMap<string, string> = new Map()

export function useTitles(hrefs: string[]): ReadonlyMap<string, string> {
  return (
    useEnrichment((view) => (hrefs.length > 0 ? viewTitles(view, hrefs) : NO_TITLES)) ?? NO_TITLES
  )
}

/** Gives what the cache has for a URL, and loads nothing. */
export function usePeek(): (url: string) => Resource | undefined {
  const { cache } = useSession()
  return (url) => cache.peek(url)
}
