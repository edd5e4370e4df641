import { isPage, isSignInForm, isSignInPage, isSignInUrl } from '../../formats/sign-in-page.js'
import { isEqual } from '../../model/equal.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import { fieldNamed } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import { toPointer } from '../../model/pointer.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { isRespelling, originOf, pathOf } from '../../model/url.js'
import { isSuccess, toHttpError } from '../http-error.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import type { Reply } from './answer.js'
import { sendsJson } from './form-values.js'
import { isRefused, look, readNow } from './look.js'
import { lacksEveryChange } from './lost-changes.js'
import type { Write } from './write.js'

/** Rejects unless the server has carried out a request. A 2xx is evidence of that, and not proof. */
export async function confirm(
  session: Session,
  write: Write,
  method: string,
  reply: Reply,
  options: RequestOptions,
): Promise<void> {
  const { record, result, url } = reply
  const { form, subject } = write
  if (asksToSignIn(reply, form)) throw signInNeeded(url, result, record.url)
  const isSure = isSuccess(record) || (reply.isDiverted && method !== 'POST')
  if (!isSure || (result && refuses(result, write)))
    throw await toHttpError(session, method, record)

  if (result && changesOnlyWhatIsFixed(write, result)) {
    const names = Object.keys(write.changes ?? {})
    const errors = names.map((name) => ({ pointer: toPointer([name]), message: 'It is read-only' }))
    throw new UnsavedError(url, `changed nothing: ${names.join(', ')} cannot be written`, errors)
  }

  const isPageForm = !!form && !sendsJson(form) && method === 'POST'
  const isStrayPage = !!result && isPage(result) && !isPageForm && !(subject && isPage(subject))
  if (!reply.isDiverted && !(isStrayPage && record.status === 200)) return
  const unconfirmed = (evidence: string) => {
    const cause = reply.isHidden
      ? 'was redirected'
      : reply.isDiverted
        ? `was redirected to ${record.url}`
        : 'was answered with a web page'
    return new UnsavedError(url, `${cause}, and ${evidence}`)
  }

  if (method === 'POST' && isMoved(reply, isPageForm))
    throw unconfirmed('arrived there without its data. Send it to that URL')
  if (write.deletes) {
    const isBack = !isPageForm || (!!subject?.url && pathOf(record.url) === pathOf(subject.url))
    if (isBack && (await isStillThere(session, subject, subject?.url ?? url, options)))
      throw unconfirmed('the record is still there')
  } else if (write.changes && !isPageForm) {
    const latest = await look(session, url, options)
    if (latest && isSignInPage(latest, subject)) throw signInNeeded(url, latest)
    if (
      latest ? lacksEveryChange(write.latest ?? subject, write.changes, latest) : !isSuccess(record)
    )
      throw unconfirmed(latest ? 'the record has not changed' : 'cannot be confirmed')
  } else if (!isSuccess(record) || (isStrayPage && !isOnSamePath(reply))) {
    throw unconfirmed('cannot be confirmed')
  }
}

export function signInNeeded(url: string, page?: Resource, at = page?.response?.url): UnsavedError {
  return new UnsavedError(url, `was not saved: the server asks to sign in at ${at}`)
}

function refuses(result: Resource, { form, subject }: Write): boolean {
  const { reading } = internalsOf(result)
  if (form && reading.refuses?.(form)) return true
  // The record itself may have no values but an `error` and a `status`.
  const own = subject ? Object.keys(recordOf(subject)) : []
  const isRecord =
    own.length > 0 && !(subject && isPage(subject)) && isEqual(own, Object.keys(recordOf(result)))
  return !isRecord && !!memberOf(reading, 'isRefusal')
}

/** Servers pass over, without a word, a value that their form has no field for. */
function changesOnlyWhatIsFixed({ form, changes, subject, latest }: Write, result: Resource) {
  if (!form?.fields[0] || !changes || result.url !== subject?.url) return false
  const isFixed = (name: string) => fieldNamed(form, name)?.readOnly ?? !fieldNamed(form, name)
  return Object.keys(changes).every(isFixed) && lacksEveryChange(latest ?? subject, changes, result)
}

/** To sign out, to register and to change a password lead to the sign-in page when they succeed. */
function asksToSignIn({ record, result, url, isDiverted }: Reply, form: Form | undefined): boolean {
  if (/(log|sign)[-_]?(out|off)/i.test(url)) return false
  const wasRedirected = record.url !== url
  if (form?.fields.some(({ kind }) => kind === 'password') && !isSignInUrl(url)) {
    const isShownAgain = (its: Form) => isSignInForm(its) && its.target === form.target
    return isDiverted && isSignInForm(form) && !!result?.forms().some(isShownAgain)
  }
  const hasForm = !!result && isPage(result) && result.forms().some(isSignInForm)
  if (isSignInUrl(url)) return isDiverted && hasForm
  if (wasRedirected && isSignInUrl(record.url)) return true
  // A site may have a place to sign in on every page, the one with the form included.
  const hadForm = !!form?.resource?.forms().some(isSignInForm)
  return hasForm && !hadForm && (wasRedirected || record.status === 200)
}

/** True if a redirect only told a new address, where a POST then arrived as a `GET`. */
function isMoved({ url, record, redirect, result }: Reply, isPageForm: boolean): boolean {
  if (redirect === 303 || record.url === url) return false
  // A browser may have followed a 307, and then the answer is the write's own.
  if (redirect === 0 && !result?.items && !(result && isPage(result))) return false
  if (isRespelling(url, record.url)) {
    // A page may well lead back to itself under a final slash, but not on another host.
    return !isPageForm || redirect === 301 || originOf(url) !== originOf(record.url)
  }
  const lastPart = (its: string) => pathOf(its).replace(/.*\//, '')
  const isSameName = lastPart(url) === lastPart(record.url) && pathOf(url) !== pathOf(record.url)
  if (redirect === 301) return isSameName || (!isPageForm && !record.url.startsWith(pathOf(url)))
  return isSameName && !isPageForm && !!result?.items
}

/** True if a page is at the request's own URL or below it, as that of a new record is. */
function isOnSamePath({ url, record, isDiverted }: Reply): boolean {
  return isDiverted && `${pathOf(record.url)}/`.startsWith(`${pathOf(url)}/`)
}

/** A record that is only marked as deleted has at least changed. */
async function isStillThere(
  session: Session,
  subject: Resource | undefined,
  url: string,
  options: RequestOptions,
): Promise<boolean> {
  let latest: Resource
  try {
    latest = await readNow(session, url, options)
  } catch (error) {
    if (isRefused(error) && error.status !== 401) return false
    throw error
  }
  if (isSignInPage(latest, subject)) throw signInNeeded(url, latest)
  if (!isRespelling(latest.response?.url ?? url, url)) return false
  if (latest.items) return latest.items.length > 0
  const [was, is] = [subject ? recordOf(subject) : {}, recordOf(latest)]
  return Object.keys(was).every((key) => !Object.hasOwn(is, key) || isEqual(was[key], is[key]))
}
