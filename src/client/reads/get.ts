import { readResponse } from '../../formats/read.js'
import { internalsOf, isResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { forbidsStoring } from '../cache/freshness.js'
import { revalidate } from '../cache/revalidate.js'
import type { GetOptions } from '../options.js'
import type { Session } from '../session.js'
import { locate, type Target } from './target.js'

export async function get(
  session: Session,
  target: Target | undefined,
  options: GetOptions = {},
): Promise<Resource> {
  const isNameless = isResource(target) && !(target.url ?? internalsOf(target).presumedUrl)
  if (isNameless && !options.fresh) return target
  const { cache } = session
  const url = locate(session, target)
  if (options.headers) {
    const record = await revalidate(session, 'resource', url, undefined, options)
    return readResponse(record, session, { url: record.url, address: url })
  }
  const record = await cache.fetch(url, 'resource', options)
  if (forbidsStoring(record)) {
    cache.queryClient.removeQueries({
      queryKey: cache.key(url),
      predicate: (query) => query.getObserversCount() === 0,
    })
  }
  return cache.resourceOf(record, url)
}

/** True for an embedded copy whose full form can be loaded. */
export function canLoadFull(resource: Resource): resource is Resource & { url: string } {
  const holder = internalsOf(resource).origin.source?.url
  return resource.partial && resource.url !== undefined && resource.url.split('#')[0] !== holder
}
