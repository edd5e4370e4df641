import { isPage } from '../../formats/guesses/sign-in-page.js'
import { readResponse } from '../../formats/read.js'
import { asString } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { resolveUrl } from '../../model/url.js'
import type { Session } from '../session.js'
import type { Answer } from '../transport/request.js'

/** What a server answered to one request of a write. */
export interface Reply extends Answer {
  /** Where and how the request was sent. */
  url: string
  sentMethod: string
  /** True if a redirect led to a page, so that the answer is not about the write itself. */
  isDiverted: boolean
  /** True for a redirect that a browser tells nothing of. */
  isHidden: boolean
  location: string | undefined
  result: Resource | undefined
}

export async function readReply(
  session: Session,
  sent: { method: string; url: string },
  answer: Answer,
): Promise<Reply> {
  const { record, method } = answer
  const header = (name: string) =>
    asString(record.headers[name]) && resolveUrl(record.headers[name] ?? '', record.url)
  const location = header('location')
  const isHidden = record.status === 0
  const wasFollowed = record.url !== sent.url && record.status === 200
  const isOwnAnswer = wasFollowed || ['GET', 'PUT', 'PATCH'].includes(method)
  const url =
    header('content-location') ??
    (record.status === 201 ? location : undefined) ??
    (isOwnAnswer ? record.url : undefined)
  let result: Resource | undefined
  try {
    if (/\S/.test(record.body)) result = await readResponse(record, session, { url })
  } catch {
    // A body that cannot be read is no reason to report a finished write as failed.
  }
  // "Created" as plain text is not the resource that `Location` names.
  if (location && typeof result?.data === 'string') result = undefined
  // A browser follows a POST's redirect without saying by which method. No POST gives a list or a page.
  const wasRead =
    wasFollowed && answer.redirect === 0 && !!result && (!!result.items || isPage(result))
  const isDiverted = isHidden || method !== sent.method || wasRead
  return {
    ...answer,
    url: sent.url,
    sentMethod: sent.method,
    isDiverted,
    isHidden,
    location,
    result,
  }
}
