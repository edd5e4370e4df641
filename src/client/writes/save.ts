import { encodeBody } from '../../formats/http/encode.js'
import { JSON_PATCH } from '../../formats/http/patch-types.js'
import { HttpError } from '../../model/errors/http-error.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { exactData } from '../../model/exact-data.js'
import { isObject, type JsonObject } from '../../model/json.js'
import { expandLink } from '../../model/link.js'
import { applyPatch, type PatchOperation } from '../../model/patch.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, withoutQuery } from '../../model/url.js'
import type { RequestOptions, WriteOptions } from '../options.js'
import { urlOf } from '../reads/target.js'
import type { Session } from '../session.js'
import { aim } from './aim.js'
import { deletedResources, forgetDeletion, wasDeleted } from './deletions.js'
import { look } from './look.js'
import { planData, writerOf } from './plan.js'
import { changesOf, update } from './update.js'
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
  const details = { subject, base: subject, changes: changesBy(operations, subject) }
  return (await write(session, { url: urlOf(subject), steps, ...details }, options)).result
}

/** What a patch would change in the copy at hand, if it applies to that. */
function changesBy(operations: readonly PatchOperation[], copy: Resource): JsonObject | undefined {
  try {
    return changesOf(copy.data, applyPatch(copy.data, operations))
  } catch {
    return undefined
  }
}
