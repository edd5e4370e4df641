import { targetUrl } from '../../formats/http/form-request.js'
import { changedKeys, rebase } from '../../model/diff.js'
import { exactData } from '../../model/exact-data.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { internalsOf, wrapperOf } from '../../model/lazy-resource.js'
import { recordOf } from '../../model/record.js'
import { exactRecordOf, exactValues } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'
import type { WriteOptions } from '../options.js'
import { urlOf } from '../reads/target.js'
import type { Session } from '../session.js'
import { checkUndeclared, writable } from './aim.js'
import { ABSENT, sendsJson, withChanges, withoutAbsent } from './form-values.js'
import { latestRecord, mayBePart } from './latest.js'
import { noteWritten, writtenOver } from './own-writes.js'
import { planEdit } from './plan-edit.js'
import { planData, writerOf, type Step } from './plan.js'
import { whileShowing } from './preview.js'
import { submit } from './submit.js'
import { checkAssociations } from './unsaved.js'
import { formOf, isPatch, type EditForm } from './versions.js'
import { write } from './write.js'

/** What a save is to make of a record. */
interface Goal {
  /** All of its data. */
  data: unknown
  /** How that differs from the stored record, if both are objects. */
  changes: JsonObject | undefined
  /** True if the caller has given the wrapper too, which no form has fields for. */
  isWrapped: boolean
}

/** Gives a record that exists new data, by its declared edit form or else by its format's writer. */
export function update(
  session: Session,
  copy: Resource,
  given: unknown,
  options: WriteOptions,
): Promise<Resource | undefined> {
  const shown = isObject(given) ? given : undefined
  return whileShowing(session, copy, shown, options, async () => {
    const latest = mayBePart(copy) ? await latestRecord(session, copy, true, options) : undefined
    const whole = await withDialect(session, latest ?? copy)
    const data = writerOf(whole).onlyByForms ? unwrapped(copy, given) : given
    const goal = goalOf(copy, data, latest)
    const form = editFormOf(copy, whole, goal)
    if (!form) checkUndeclared(whole, 'edit')
    if (form && isTheOnlyWay(form, urlOf(whole))) {
      const entered = withoutAbsent(changesOf(recordOf(copy), data) ?? {})
      return { result: await submit(session, form, entered, options), settled: Promise.resolve() }
    }

    const { changes } = goal
    const plan = planUpdate(copy, whole, form, goal)
    const outcome = await write(
      session,
      { ...plan, subject: copy, base: copy, latest, changes },
      options,
    )
    if (form && changes) await checkAssociations(session, form, changes, outcome.response)
    if (changes && !goal.isWrapped) noteWritten(copy, changes, outcome.result)
    return outcome
  }).then(({ result }) => result)
}

/** A response that allows writes may have more to say of them, as Django's does. */
async function withDialect(session: Session, resource: Resource): Promise<Resource> {
  const described = await writable(session, resource)
  return described === resource && resource.response?.headers.allow
    ? session.descriptions.describe(resource, 'advertised')
    : described
}

/** A form has its own envelope, which need not be the one that the record came in. */
function unwrapped(copy: Resource, data: unknown): unknown {
  const wrapper = wrapperOf(internalsOf(copy).reading)
  return (wrapper !== undefined && getOwn(data, wrapper)) || data
}

/** The data itself, or for a part its changes, made afresh in the whole record. */
function goalOf(copy: Resource, given: unknown, latest: Resource | undefined): Goal {
  const wrapper = wrapperOf(internalsOf(copy).reading)
  const isWrapped = wrapper !== undefined && isObject(given) && Object.hasOwn(given, wrapper)
  const isRecord = !isWrapped && isObject(given) && isObject(copy.data)
  const valuesOf = (version: Resource) => (isRecord ? exactRecordOf(version) : exactData(version))

  const before = isRecord ? { ...exactRecordOf(copy), ...writtenOver(copy) } : valuesOf(copy)
  const after = isRecord ? exactValues(copy, given) : exactData(copy, given)
  const data = latest ? rebase(valuesOf(latest), before, after) : after
  return { data, changes: changesOf(latest ? valuesOf(latest) : before, data), isWrapped }
}

export function changesOf(before: unknown, after: unknown): JsonObject | undefined {
  if (!isObject(before) || !isObject(after)) return undefined
  return Object.fromEntries(
    changedKeys(before, after).map((key) => [key, after[key] === undefined ? ABSENT : after[key]]),
  )
}

/** The edit form that the server has declared. Data that leaves a value out needs one that replaces. */
function editFormOf(copy: Resource, whole: Resource, goal: Goal): EditForm | undefined {
  if (!goal.changes || goal.isWrapped) return undefined
  const { update: method } = writerOf(whole)
  const isUsable = (form: Form) =>
    isTheOnlyWay(form, urlOf(whole)) || form.method === (method ?? form.method)
  const forms = [...whole.forms(), ...copy.forms()].filter(
    (form) => form.role === 'edit' && isUsable(form),
  ) as EditForm[]
  const removes = Object.values(goal.changes).includes(ABSENT)
  return (removes ? forms.find((form) => form.method === 'PUT') : undefined) ?? forms[0]
}

/** True for an edit form that a plain update could not stand in for, as in HTML. */
function isTheOnlyWay(form: Form, url: string): boolean {
  const hasHeaders = form.fields.some(({ inHeader }) => inHeader)
  return (
    !sendsJson(form) || hasHeaders || form.method === 'POST' || pathOf(form.target) !== pathOf(url)
  )
}

function planUpdate(
  copy: Resource,
  whole: Resource,
  form: EditForm | undefined,
  { data, changes }: Goal,
): { url: string; steps: Step[]; form?: Form } {
  const url = urlOf(copy)
  const writer = writerOf(whole)
  if (!form || !changes || writer.wrap)
    return { url, steps: planData(writer, writer.update ?? 'PUT', url, data) }
  const current = formOf(whole, form)
  const values = isPatch(form) ? withoutAbsent(changes) : { ...writtenOver(copy), ...changes }
  // The whole may have been read without the query, which can still say what is to be written.
  const target = form.target === whole.url ? url : targetUrl(form, withChanges(current, values))
  return { url: target, steps: planEdit(current, writer, values), form }
}
