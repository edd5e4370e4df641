import { readResponse } from '../../formats/read.js'
import { asString } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { resolveUrl } from '../../model/url.js'
import type { Session } from '../session.js'
import type { Answer } from '../transport/request.js'

/** What a server answered to one request of a write. */
export interface Reply extends Answer {
  /** Where the request was sent. */
  url: string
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
  // A browser follows a POST's redirect by itself, and does not say by which method.
  const isDiverted =
    isHidden || method !== sent.method || (answer.redirect === 0 && record.status === 200)
  const isOwnAnswer =
    isDiverted ||
    (record.url !== sent.url && record.status === 200) ||
    method === 'PUT' ||
    method === 'PATCH'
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
  return { ...answer, url: sent.url, isDiverted, isHidden, location, result }
}
