import { HttpError } from '../../model/errors/http-error.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { pathOf } from '../../model/url.js'
import type { WriteOptions } from '../options.js'
import { get } from '../reads/get.js'
import { locate } from '../reads/target.js'
import type { Session } from '../session.js'
import { isSuccess } from '../transport/http-error.js'
import { describedApi, urlOfCreated, withUrl } from './aim.js'
import { readReply, type Reply } from './answer.js'
import { confirm } from './confirm.js'
import { noteDeleted } from './deletions.js'
import { readNow } from './look.js'
import { movedTo } from './moved.js'
import { watchForOverlap } from './overlap.js'
import { writerOf, type Step } from './plan.js'
import type { Write } from './planned.js'
import { declaredTagOf } from './precondition.js'
import { send } from './send.js'
import { settleCache } from './settle-cache.js'
import type { Written } from './written.js'

export interface Outcome {
  response: ResponseRecord
  result: Resource | undefined
  /** Resolves when the mounted hooks have followed. */
  settled: Promise<unknown>
}

/** Sends and confirms each request of a write, and brings the cache up to date with it. */
export async function write(
  session: Session,
  planned: Write,
  options: WriteOptions = {},
): Promise<Outcome> {
  const values = planned.changes ?? planned.values
  const check = writerOf(planned.subject).check ?? writerOf(planned.form?.resource).check
  if (values && check) await check(values, (url) => readNow(session, url, options))

  const [first, ...rest] = planned.steps as [Step, ...Step[]]
  let outcome = await writeStep(session, planned, first, options)
  if (rest.length === 0) return outcome

  const isCreate = planned.form?.role === 'create'
  let url = isCreate ? undefined : planned.url
  try {
    url ??= await urlOfCreated(session, outcome.result, options)
    for (const step of rest) {
      const subject = isCreate ? outcome.result : planned.subject
      // The record's version has just changed, and only its own answer can tell to what.
      const base = outcome.result?.url === url ? outcome.result : undefined
      const aimed = { ...step, url: step.url?.replace(/^\.(?=\/)/, pathOf(url)) }
      const next = await writeStep(session, { url, steps: [aimed], subject, base }, aimed, options)
      outcome = step.url === undefined ? next : { ...next, result: isCreate ? subject : undefined }
    }
  } catch (cause) {
    const undo = { url: url ?? '', steps: [{ method: 'DELETE' }], deletes: true }
    // Half a record would be doubled by the next attempt.
    if (isCreate && url && (await write(session, undo).catch(() => undefined))) throw cause
    const fieldErrors = cause instanceof HttpError ? cause.fieldErrors : []
    const reason = `was saved only in part: ${(cause as Error).message}`
    throw new UnsavedError(url ?? planned.url, reason, fieldErrors, { cause })
  }
  return outcome
}

async function writeStep(
  session: Session,
  planned: Write,
  step: Step,
  options: WriteOptions,
): Promise<Outcome> {
  const { subject, deletes } = planned
  const { method } = step
  const url = locate(session, step.url ?? planned.url)
  if (isAboutRecord(planned, step)) await (await describedApi(session))?.checkSingle(method, url)
  const sendTo = async (target: string) => {
    const versions = isConditional(planned, method, url) ? planned : undefined
    const sent = { ...step, url: target }
    return readReply(session, sent, await send(session, sent, versions, options))
  }

  const endWatch = watchForOverlap(session, url)
  let wasOverlapped: boolean
  let reply: Reply | undefined
  try {
    reply = await sendTo(url)
    const moved = await movedTo(session, reply, options)
    if (moved) reply = await sendTo(moved)
    await confirm(session, planned, reply, options)
  } catch (error) {
    const effect = effectOfFailure(reply)
    if (effect) void settleCache(session, { url, subject, effect })
    if (error instanceof HttpError && error.status === 401)
      session.unauthorizedListeners.forEach((listener) => listener(error))
    throw error
  } finally {
    wasOverlapped = endWatch()
  }

  const { record: response, location } = reply
  const isAccepted = response.status === 202
  const isDeleted = deletes && !isAccepted
  let result =
    reply.result && isSuccess(response) ? await withUrl(session, reply.result) : undefined
  const written: Written = {
    url: deletes && method !== 'DELETE' ? (subject?.url ?? url) : url,
    subject,
    effect: isAccepted ? 'outdated' : deletes ? 'deleted' : 'changed',
    response,
    method: reply.method,
    location,
    result,
    wasOverlapped,
  }
  if (isDeleted) noteDeleted(session, subject?.url ?? url)
  const settled = settleCache(session, written)
  if (isAccepted) options.onAccepted?.()
  // The write is done, so a failure to read its result must not look like its own.
  if (!result && location && method !== 'DELETE')
    result = await get(session, location, { signal: options.signal }).catch(() => undefined)
  return { response, result, settled }
}

/** True for a request that is meant to edit or delete one record, at that record's address. */
function isAboutRecord({ form, subject, deletes }: Write, { method, url }: Step): boolean {
  const isMeant = form ? form.role === 'edit' || form.role === 'delete' : !!subject || !!deletes
  return isMeant && method !== 'POST' && url === undefined
}

/** An `ETag` speaks for one resource, so it goes only with a write to that resource. */
function isConditional({ subject, form }: Write, method: string, url: string): boolean {
  if (!subject) return method !== 'POST'
  // A server that declares its tags also takes them with what is below the record, such as an action.
  if (declaredTagOf(subject) && url.startsWith(`${pathOf(subject.url ?? '')}/`)) return true
  if (!subject.url || pathOf(subject.url) !== pathOf(url)) return false
  // Adding to a list does not depend on what else is in it.
  return form?.role !== 'create' && !(subject.items && method === 'POST')
}

function effectOfFailure(reply: Reply | undefined): Written['effect'] | undefined {
  // The server may have acted before the connection failed.
  if (!reply || reply.record.status >= 500) return reply?.isDiverted ? 'outdated' : 'unknown'
  // After a redirect to a `GET`, the write may be done though the page that it led to has failed.
  const isLedAway = reply.isDiverted && !isSuccess(reply.record)
  return isLedAway || [404, 409, 410, 412].includes(reply.record.status) ? 'outdated' : undefined
}
