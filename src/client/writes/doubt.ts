import { agrees, isVersionOf } from '../../formats/guesses/same-record.js'
import { isPage } from '../../formats/guesses/sign-in-page.js'
import { isEqual } from '../../model/equal.js'
import type { Form } from '../../model/form.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { isRespelling, lastSegment, originOf, parentPathOf, pathOf } from '../../model/url.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import { isSuccess } from '../transport/http-error.js'
import { isGone } from '../views/cache-view.js'
import type { Reply } from './answer.js'
import { sendsJson } from './form-values.js'
import { isRefused, look, lookAgain, readNow } from './look.js'
import { lacksEveryChange } from './lost-changes.js'
import type { Write } from './planned.js'

const UNKNOWN = 'there is no telling whether it was carried out'

/** Why a write whose answer does not speak for it cannot count as done. `undefined` if it can. */
export async function findDoubt(
  session: Session,
  write: Write,
  reply: Reply,
  options: RequestOptions,
): Promise<string | undefined> {
  const { form, subject, changes } = write
  if (reply.sentMethod === 'POST' && isMoved(reply, form))
    return 'arrived there without its data. Send it to that URL'
  if (isPageForm(form)) {
    if (!reply.isDiverted && !reply.isHidden) return doubtEcho(session, subject, options)
    // A page's form always ends in a redirect, but a deletion should not lead back to its record.
    const isBack = !!subject?.url && pathOf(reply.record.url) === pathOf(subject.url)
    return write.deletes && isBack ? doubtDeletion(session, write, options) : undefined
  }
  if (write.deletes) return doubtDeletion(session, write, options)
  if (!changes || !subject) return doubtLanding(reply, write.values)

  const latest = await look(session, reply.url, options)
  if (!latest) return doubtLanding(reply, undefined)
  if (!isVersionOf(subject, latest)) return UNKNOWN
  const isLost = lacksEveryChange(write.latest ?? subject, changes, latest)
  return isLost ? 'the record has not changed' : undefined
}

/** True for a form that is sent as a browser sends one. */
export function isPageForm(form: Form | undefined): boolean {
  return !!form && !sendsJson(form) && form.method === 'POST'
}

/** Some sites answer an edit with its form, and then the form's page has changed too. */
async function doubtEcho(session: Session, page: Resource | undefined, options: RequestOptions) {
  const shown = (its: Resource) => [
    its.data,
    its.forms().map(({ fields }) => fields.map(({ kind, value }) => kind !== 'hidden' && value)),
  ]
  const again = page && (await lookAgain(session, page, options))
  const isSame = !!again && isEqual(shown(page), shown(again))
  return isSame ? 'nothing shows that it was saved. Load the page again to see' : undefined
}

/** True if a redirect only told a new address, where a POST then arrived as a `GET`. */
function isMoved({ url, record, redirect }: Reply, form: Form | undefined): boolean {
  if (redirect === 303 || record.url === url) return false
  const [from, to] = [pathOf(url), pathOf(record.url)]
  const isPermanent = redirect === 301
  const isRenamed = from !== to && lastSegment(url) === lastSegment(record.url)
  // A page may well lead back to itself under a final slash, but not on another host.
  if (isPageForm(form)) {
    const isOtherHost = originOf(url) !== originOf(record.url)
    return isRespelling(url, record.url) ? isPermanent || isOtherHost : isPermanent && isRenamed
  }
  return isRespelling(url, record.url) || isRenamed || (isPermanent && !to.startsWith(`${from}/`))
}

/** Judges a write by the page that it led to. Only a 303 says by itself that the work is done. */
function doubtLanding(reply: Reply, values: JsonObject | undefined): string | undefined {
  const { url, record, result, redirect } = reply
  if (!isSuccess(record) || !reply.isDiverted) return UNKNOWN
  const isOwn = record.url === url || record.url.startsWith(`${pathOf(url)}/`)
  if (isPage({ response: record })) return isOwn ? undefined : UNKNOWN
  if (redirect === 303 || record.url === url || !result || !values) return undefined
  const isShown = (result.items ?? [result]).some((its) => showsAny(its, values))
  return isShown || (isOwn && !result.items) || !hasText(values) ? undefined : UNKNOWN
}

function showsAny(record: Resource, values: JsonObject): boolean {
  return Object.entries(values).some(
    ([name, value]) => hasText({ value }) && isEqual(getOwn(recordOf(record), name), value),
  )
}

/** Numbers and booleans are too common to tell a record by. */
function hasText(values: JsonObject): boolean {
  return Object.values(values).some((value) => typeof value === 'string' && value !== '')
}

async function doubtDeletion(
  session: Session,
  { subject, url: target }: Write,
  options: RequestOptions,
): Promise<string | undefined> {
  const url = subject?.url ?? target
  let latest: Resource
  try {
    latest = await readNow(session, url, options)
  } catch (error) {
    if (!isRefused(error)) throw error
    return isGone(error) ? undefined : UNKNOWN
  }
  const address = latest.response?.url ?? url
  // Some servers lead from a missing record to its list, where a stranger would be led elsewhere.
  if (!isRespelling(address, url)) {
    const isList = !!latest.items || pathOf(address) === parentPathOf(url)
    return isList && new URL(address).pathname !== '/' ? undefined : UNKNOWN
  }
  if (subject && !isVersionOf(subject, latest)) return UNKNOWN
  // A record that is only marked as deleted has at least changed.
  const isDone = latest.items ? latest.items.length === 0 : !!subject && !agrees(subject, latest)
  return isDone ? undefined : 'the record is still there'
}
