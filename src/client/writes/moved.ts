import { isRespelling, lastSegment } from '../../model/url.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import type { Reply } from './answer.js'
import { look } from './look.js'

/**
 * The address that a record has moved to, if that is what a write's redirect meant. A `GET` of the
 * old one tells, as only a move redirects that too.
 */
export async function movedTo(
  session: Session,
  { url, sentMethod: method, record, redirect, isHidden }: Reply,
  options: RequestOptions,
): Promise<string | undefined> {
  const isSameName = (other: string) => {
    const isAlike = lastSegment(url) === lastSegment(other)
    // A deleted record may have moved to the trash, where another DELETE would destroy it.
    return other !== url && (method === 'DELETE' ? isRespelling(url, other) : isAlike)
  }
  const mayHaveMoved = isHidden || (!!redirect && redirect < 303 && isSameName(record.url))
  if (method === 'POST' || !mayHaveMoved) return undefined
  const address = (await look(session, url, options))?.response?.url
  return address !== undefined && isSameName(address) ? address : undefined
}
