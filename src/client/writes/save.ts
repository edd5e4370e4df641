import { encodeBody } from '../../formats/encode.js'
import { JSON_PATCH } from '../../formats/patch-types.js'
import { changedKeys, rebase } from '../../model/diff.js'
import { HttpError } from '../../model/errors/http-error.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { exactData } from '../../model/exact-data.js'
import type { Form } from '../../model/form.js'
import { isObject, type JsonObject } from '../../model/json.js'
import { internalsOf, wrapperOf } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import type { PatchOperation } from '../../model/patch.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf, withoutQuery } from '../../model/url.js'
import type { RequestOptions, WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import { urlOf } from '../target.js'
import { aim, writable } from './aim.js'
import { deletedResources, forgetDeletion, wasDeleted } from './deletions.js'
import { ABSENT, sendsJson, targetUrl, withChanges, withoutAbsent } from './form-values.js'
import { latestRecord, mayBePart } from './latest.js'
import { look } from './look.js'
import { planEdit } from './plan-edit.js'
import { planData, writerOf } from './plan.js'
import { whileShowing } from './preview.js'
import { submit } from './submit.js'
import { formOf, isPatch, type EditForm } from './versions.js'
import { write } from './write.js'

type Result = Promise<Resource | undefined>

export async function save(
  session: Session,
  given: Resource,
  data: unknown = given?.data,
  options: WriteOptions = {},
): Result {
  const resource = deletedResources.get(given) ?? (await aim(session, given, options))
  const url = urlOf(resource)
  const isDeleted = deletedResources.has(given) || wasDeleted(session, url)
  if (!isDeleted) return update(session, resource, data, options)

  // What was deleted may only be in a trash, or may have been made again since.
  const survivor = await look(session, url, options)
  const result = await (survivor
    ? update(session, survivor, restored(survivor, resource, data), options)
    : recreate(session, resource, data, options))
  deletedResources.delete(given)
  forgetDeletion(session, url)
  return result
}

function restored(survivor: Resource, copy: Resource, data: unknown): unknown {
  const values = exactData(copy, data)
  return copy.partial && isObject(survivor.data) && isObject(values)
    ? { ...survivor.data, ...values }
    : values
}

async function update(session: Session, resource: Resource, data: unknown, options: WriteOptions) {
  const url = urlOf(resource)
  const shown = isObject(data) ? data : undefined
  const outcome = await whileShowing(session, resource, shown, options, async () => {
    const latest = mayBePart(resource) ? await latestRecord(session, resource, options) : undefined
    const whole = await withDialect(session, latest ?? resource)
    const [before, after] = [exactData(resource), exactData(resource, data)]
    const [stored, wanted] = [
      exactData(whole),
      latest ? rebase(exactData(whole), before, after) : after,
    ]
    const changes = changesOf(stored, wanted)
    const form = changes && editFormOf([resource, whole], changes)
    if (form && isTheOnlyWay(form, url)) return { form }

    const writer = writerOf(whole)
    const details = { subject: resource, base: resource, latest, changes }
    if (!form || writer.wrap) {
      const steps = planData(writer, writer.update ?? 'PUT', url, wanted)
      return write(session, { ...details, url, steps }, options)
    }
    const current = formOf(whole, form)
    const values = isPatch(form) ? withoutAbsent(changes) : changes
    const target = targetUrl(form, withChanges(current, values))
    const steps = planEdit(current, writer, values)
    return write(session, { ...details, url: target, steps, form }, options)
  })
  if (!('form' in outcome)) return outcome.result
  const changes = changesOf(resource.data, data) ?? {}
  return submit(session, outcome.form, withoutAbsent(changes), options)
}

/** A response that allows writes may have more to say of them, as Django's does. */
async function withDialect(session: Session, resource: Resource): Promise<Resource> {
  const described = await writable(session, resource)
  return described === resource && resource.response?.headers.allow
    ? session.descriptions.describe(resource, 'advertised')
    : described
}

function changesOf(before: unknown, after: unknown): JsonObject | undefined {
  if (!isObject(before) || !isObject(after)) return undefined
  return Object.fromEntries(
    changedKeys(before, after).map((key) => [key, after[key] === undefined ? ABSENT : after[key]]),
  )
}

/** The edit form that the server has declared. Data that leaves a value out needs one that replaces. */
function editFormOf(versions: Resource[], changes: JsonObject): EditForm | undefined {
  const whole = versions.at(-1) as Resource
  // Its forms are for the record inside, and `save` sends the document that it is given.
  if (wrapperOf(internalsOf(whole).reading) !== undefined) return undefined
  const forms = versions.flatMap((its) => its.forms()).filter(({ role }) => role === 'edit')
  const { update } = writerOf(whole)
  const usable = forms.filter(
    (form) => isTheOnlyWay(form, whole.url ?? '') || form.method === (update ?? form.method),
  ) as EditForm[]
  const removes = Object.values(changes).includes(ABSENT)
  return (removes ? usable.find(({ method }) => method === 'PUT') : undefined) ?? usable[0]
}

/** True for an edit form that a plain update could not stand in for, as in HTML. */
function isTheOnlyWay(form: Form, url: string): boolean {
  return !sendsJson(form) || form.method === 'POST' || pathOf(form.target) !== pathOf(url)
}

/** Puts a deleted record back where it was, or in its collection if the server will not have that. */
async function recreate(
  session: Session,
  resource: Resource,
  data: unknown,
  options: RequestOptions,
) {
  const url = urlOf(resource)
  const writer = writerOf(resource)
  const sendTo = async (method: string, target: string) => {
    const steps = planData(writer, method, target, exactData(resource, data))
    return (await write(session, { url: target, steps }, options)).result
  }
  try {
    if (writer.update !== 'PATCH') return await sendTo('PUT', url)
  } catch (error) {
    if (!(error instanceof HttpError && [404, 405, 410].includes(error.status))) throw error
  }
  const collection = resource.link('collection')
  if (collection) return sendTo('POST', expandLink(collection))
  const parent = parentPathOf(url) + (withoutQuery(url).endsWith('/') ? '/' : '')
  if ((await look(session, parent, options))?.items) return sendTo('POST', parent)
  const reason = `it is deleted, and ${parent} is no list to create it in again`
  throw new HypermediaError(`${url} was not saved: ${reason}`, url)
}

export async function patch(
  session: Session,
  resource: Resource,
  operations: readonly PatchOperation[],
  options?: RequestOptions,
): Result {
  if (!Array.isArray(operations)) throw new TypeError('patch needs a list of operations')
  const subject = await aim(session, resource, options)
  const steps = [{ method: 'PATCH', ...encodeBody(operations, JSON_PATCH) }]
  return (await write(session, { url: urlOf(subject), steps, subject, base: subject }, options))
    .result
}
