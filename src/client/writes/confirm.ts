import { isPage } from '../../formats/guesses/sign-in-page.js'
import { isEqual } from '../../model/equal.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import { fieldNamed } from '../../model/form-copies.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import { toPointer } from '../../model/pointer.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import { isSuccess, toHttpError } from '../transport/http-error.js'
import { isGone } from '../views/cache-view.js'
import type { Reply } from './answer.js'
import { findDoubt, isPageForm } from './doubt.js'
import { atField } from './field-pointers.js'
import { readNow } from './look.js'
import { lacksEveryChange } from './lost-changes.js'
import { writerOf } from './plan.js'
import { asksToSignIn, signInNeeded } from './sign-in.js'
import type { Write } from './planned.js'

/** Rejects unless the server has carried out a request. A 2xx is evidence of that, and not proof. */
export async function confirm(
  session: Session,
  write: Write,
  reply: Reply,
  options: RequestOptions,
): Promise<void> {
  const { record, result, url, sentMethod } = reply
  if (asksToSignIn(reply, write.form)) throw signInNeeded(url, record.url)
  // Spring deletes a record with lazy collections, and then fails to show it.
  const wasRead = write.subject?.response?.url === url
  if (write.deletes && wasRead && record.status === 500) {
    if (await readNow(session, url, options).then(() => false, isGone)) return
  }
  // Where a redirect has led, a failing status is the page's. The record can still tell of the write.
  const hasFailed = !isSuccess(record) && (!reply.isDiverted || sentMethod === 'POST')
  if (hasFailed || (result && record.status !== 201 && refuses(result, write)))
    throw await toHttpError(session, sentMethod, record, placerFor(write))
  if (result) checkNotReadOnly(write, result)

  const oddity = oddityOf(reply, write)
  const doubt = oddity && (await findDoubt(session, write, reply, options))
  if (doubt) throw new UnsavedError(url, `${oddity}, and ${doubt}`)
}

/** Only a form that is known to list every value can tell an envelope's key from a field's. */
function placerFor({ form, subject }: Write) {
  if (form && writerOf(form.resource).onlyByForms)
    return (error: FieldError) => atField(form, error)
  const fieldAt = writerOf(subject).fieldAt ?? writerOf(form?.resource).fieldAt
  return fieldAt && ((error: FieldError) => ({ ...error, pointer: fieldAt(error.pointer) }))
}

function refuses(result: Resource, { form, subject }: Write): boolean {
  const { reading } = internalsOf(result)
  if (form && reading.refuses?.(form)) return true
  // The record itself may have no values but an `error` and a `status`.
  const keys = subject && !isPage(subject) ? Object.keys(recordOf(subject)) : []
  const isRecord = keys.length > 0 && isEqual(keys, Object.keys(recordOf(result)))
  return !isRecord && !!memberOf(reading, 'isRefusal')
}

/** Servers pass over, without a word, a value that their form has no field for. */
function checkNotReadOnly({ url, form, changes, subject, latest }: Write, result: Resource): void {
  if (!form?.fields[0] || !changes || result.url !== subject?.url) return
  const names = Object.keys(changes)
  const isFixed = (name: string) => fieldNamed(form, name)?.readOnly ?? !fieldNamed(form, name)
  if (!names.every(isFixed) || !lacksEveryChange(latest ?? subject, changes, result)) return
  const errors = names.map((name) => ({ pointer: toPointer([name]), message: 'It is read-only' }))
  throw new UnsavedError(url, `changed nothing: ${names.join(', ')} cannot be written`, errors)
}

/** What keeps an answer from speaking for its write, if anything does. */
function oddityOf(reply: Reply, { form, subject }: Write): string | undefined {
  const { record } = reply
  if (reply.isHidden) return 'was redirected'
  if (reply.isDiverted) return `was redirected to ${record.url}`
  const reading = record.status === 200 && reply.result && internalsOf(reply.result).reading
  if (form && reading && reading.echoes?.(form)) return 'was answered with the same form'
  const expectsPage = isPageForm(form) || (!!subject && isPage(subject))
  const isStray = record.status === 200 && isPage({ response: record }) && !expectsPage
  return isStray ? 'was answered with a web page' : undefined
}
