import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import { acceptOf } from '../transport/accept.js'
import { request, type Answer } from '../transport/request.js'
import type { Step } from './plan.js'
import {
  declaredTagOf,
  demandedTag,
  failsPrecondition,
  spellingsOf,
  tagFor,
  type Versions,
} from './precondition.js'

/**
 * Sends one request of a write. It is sent again only after a refusal of its `If-Match`, and then
 * only with another spelling of the same version. `versions` is absent if it depends on none.
 */
export async function send(
  session: Session,
  { method, url, body, contentType }: Step & { url: string },
  versions: Versions | undefined,
  options: RequestOptions,
): Promise<Answer> {
  const attempt = async ([ifMatch, ...others]: (string | undefined)[]): Promise<Answer> => {
    const headers = { accept: acceptOf(session), 'content-type': contentType, 'if-match': ifMatch }
    const answer = await request(session, { method, url, headers, body }, options)
    return others.length > 0 && isRefused(answer) ? attempt(others) : answer
  }
  const isRefused = (answer: Answer) => answer.method === method && failsPrecondition(answer.record)
  if (!versions || new Headers(options.headers).has('if-match')) return attempt([undefined])

  const declared = declaredTagOf(versions.base ?? versions.latest)
  if (declared) return attempt([declared])

  const tag = await tagFor(session, url, versions, options)
  const answer = await attempt(spellingsOf(tag))
  if (tag !== undefined || answer.record.status !== 428) return answer
  const demanded = spellingsOf(await demandedTag(session, url, versions.base, options)).filter(
    Boolean,
  )
  return demanded.length > 0 ? attempt(demanded) : answer
}
