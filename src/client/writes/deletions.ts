import type { Resource } from '../../model/resource.js'
import type { Session } from '../session.js'

const MOST = 10_000
// Kept apart from the cache, whose contents must not decide what a write means.
const deletedUrls = new WeakMap<Session, Set<string>>()

/** For each resource that was given to `delete`, the same with the URL that it was deleted at. */
export const deletedResources: WeakMap<Resource, Resource> = new WeakMap()

export function noteDeleted(session: Session, url: string): void {
  const urls = deletedUrls.get(session) ?? new Set()
  deletedUrls.set(session, urls.add(url))
  const [oldest = ''] = urls
  if (urls.size > MOST) urls.delete(oldest)
}

export function wasDeleted(session: Session, url: string): boolean {
  return deletedUrls.get(session)?.has(url) ?? false
}

export function forgetDeletion(session: Session, url: string): void {
  deletedUrls.get(session)?.delete(url)
}
