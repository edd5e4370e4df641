import { agrees, hasMore, sharedKeys } from '../../formats/guesses/same-record.js'
import { isEqual } from '../../model/equal.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isRespelling } from '../../model/url.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import { look, lookAgain } from './look.js'

/** What a server in front adds to a tag when it compresses. The application behind knows none of it. */
const CODING = /(?:[-;:+]+(?:gzip|br|deflate|df|zstd))+(?="?$)/i

export interface Versions {
  /** The version that the write is based on. */
  base?: Resource
  /** The whole record, if it was read just now. */
  latest?: Resource
}

/** The tag that a format gives a record. It counts as a strong one, however it is spelled. */
export function declaredTagOf(resource: Resource | undefined): string | undefined {
  return resource && memberOf(internalsOf(resource).reading, 'tag')
}

export function strongTagOf(resource: Resource | undefined): string | undefined {
  const tag = resource?.response?.headers.etag
  return declaredTagOf(resource) ?? (tag?.startsWith('W/') ? undefined : tag)
}

/** The tag that `url` had for the version that a write is based on. */
export async function tagFor(
  session: Session,
  url: string,
  { base, latest }: Versions,
  options: RequestOptions,
): Promise<string | undefined> {
  const own = strongTagOf(base)
  const { response } = base ?? {}
  if (!base || !response || !own) return (latest ?? base)?.response?.headers.etag
  if (!internalsOf(base).envelope?.address || isRespelling(response.url, url)) return own

  // The tag is another URL's. If that has not changed, the tag that this one has now is as good.
  const isAtHand = isRespelling(latest?.response?.url ?? '', url)
  const target = isAtHand ? latest : await look(session, url, options)
  const tag = target?.response?.headers.etag
  if (!target || tag === own) return own
  // A view's tag also changes with what it works out, such as the time of day.
  if ((isAtHand || !hasMore(target, base)) && isUnchangedIn(base, target)) return tag
  return strongTagOf(await lookAgain(session, base, options)) === own ? tag : own
}

/**
 * What to send as `If-Match`, in the order to try it in. All name the same version. By the standard
 * a weak tag matches nothing, so it waits until the server asks for it.
 */
export function spellingsOf(tag: string | undefined): (string | undefined)[] {
  if (tag === undefined) return [undefined]
  const uncoded = tag.replace(CODING, '')
  if (!tag.startsWith('W/')) return [...new Set([tag, uncoded])]
  return [...new Set([undefined, tag, uncoded, uncoded.slice(2)])]
}

/** True if a write was refused for its `If-Match`, or for the lack of one. Nothing was done then. */
export function failsPrecondition({ status, body }: ResponseRecord): boolean {
  const namesHeader = status >= 400 && status < 500 && /if-match|\betag\b/i.test(body)
  return status === 412 || status === 428 || namesHeader
}

/** The tag for a copy that came without one, if the server's record still agrees with it. */
export async function demandedTag(
  session: Session,
  url: string,
  base: Resource | undefined,
  options: RequestOptions,
): Promise<string | undefined> {
  const record = await look(session, url, options)
  if (!record || (base && !agrees(base, record))) return undefined
  return declaredTagOf(record) ?? record.response?.headers.etag
}

function isUnchangedIn(view: Resource, record: Resource): boolean {
  const [was, is] = [recordOf(view), recordOf(record)]
  return (
    hasMore(view, record) && sharedKeys(view, record).every((key) => isEqual(was[key], is[key]))
  )
}
