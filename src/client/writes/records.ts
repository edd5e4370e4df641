import { encodeBody } from '../../formats/encode.js'
import { isJsonType, parseMediaType } from '../../formats/media-type.js'
import { JSON_PATCH } from '../../formats/patch-types.js'
import { changedKeys, rebase } from '../../model/diff.js'
import { HttpError } from '../../model/errors/http-error.js'
import { exactData } from '../../model/exact-data.js'
import { isObject, type JsonObject } from '../../model/json.js'
import { internalsOf, isResource } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import type { PatchOperation } from '../../model/patch.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, withoutQuery } from '../../model/url.js'
import { isDeletion } from '../cache/response-cache.js'
import { get } from '../get.js'
import type { RequestOptions, WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import { locate, urlOf, type Target } from '../target.js'
import { submit } from './submit.js'
import { versionOf, withUrl, write } from './write.js'

type Result = Promise<Resource | undefined>

const deleted = new WeakSet<Resource>()

export async function save(
  session: Session,
  given: Resource,
  data: unknown = given.data,
  options?: WriteOptions,
): Result {
  const resource = await withUrl(session, given)
  const url = urlOf(resource)
  if (deleted.has(resource) || isDeletion(session.cache.state(url)?.error))
    return recreate(session, resource, data, options)

  // A format that writes only through forms, as HTML does, has no body of its own to send.
  const form = resource.forms().find(({ role }) => role === 'edit')
  if (
    form &&
    !isJsonType(parseMediaType(form.contentType).mediaType) &&
    isObject(data) &&
    isObject(resource.data)
  ) {
    const changes = changedKeys(resource.data, data).map((key) => [key, data[key]])
    return submit(session, form, Object.fromEntries(changes) as JsonObject, options)
  }

  const full = await writable(
    session,
    resource.partial ? await get(session, url, { ...options, fresh: true }) : resource,
  )
  const whole = resource.partial ? rebase(full.data, resource.data, data) : data
  const method = internalsOf(full).reading.writer?.update ?? 'PUT'
  const changes = isObject(data) ? data : undefined
  const details = {
    method,
    url,
    ...bodyFor(full, whole, method),
    ifMatch: versionOf(full),
    subject: full,
    changes,
  }
  return (await write(session, details, options)).result
}

/** Puts a deleted record back where it was, or in its collection if the server will not have that. */
async function recreate(
  session: Session,
  resource: Resource,
  data: unknown,
  options?: RequestOptions,
): Result {
  const url = urlOf(resource)
  const send = async (method: string, target: string) => {
    const { result } = await write(
      session,
      { method, url: target, ...bodyFor(resource, data, method) },
      options,
    )
    deleted.delete(resource)
    return result
  }
  try {
    if (internalsOf(resource).reading.writer?.update !== 'PATCH') return await send('PUT', url)
  } catch (error) {
    if (!(error instanceof HttpError && [404, 405, 410].includes(error.status))) throw error
  }
  const collection = resource.link('collection')
  return send(
    'POST',
    collection
      ? expandLink(collection)
      : parentPathOf(url) + (withoutQuery(url).endsWith('/') ? '/' : ''),
  )
}

export async function create(
  session: Session,
  target: Target | undefined,
  data: unknown,
  options?: RequestOptions,
): Result {
  const url = locate(session, target)
  // The list tells which envelope a new member needs. Some lists can be added to and not read.
  const list = session.cache.peek(url) ?? (await get(session, url, options).catch(() => undefined))
  const page = list && (await writable(session, list))
  const values = isResource(data) ? exactData(data) : data
  const form = page?.forms().find(({ role }) => role === 'create')
  if (form && isObject(values)) return submit(session, form, values, options)
  const body = page ? bodyFor(page, values, 'POST') : encodeBody(values, 'application/json')
  return (
    await write(
      session,
      { method: 'POST', url: withoutQuery(url), ...body, subject: page },
      options,
    )
  ).result
}

export async function patch(
  session: Session,
  resource: Resource,
  operations: readonly PatchOperation[],
  options?: RequestOptions,
): Result {
  const details = {
    method: 'PATCH',
    url: urlOf(await withUrl(session, resource)),
    ...encodeBody(operations, JSON_PATCH),
  }
  return (
    await write(session, { ...details, ifMatch: versionOf(resource), subject: resource }, options)
  ).result
}

export async function remove(session: Session, given: Target, options?: RequestOptions): Result {
  const target = isResource(given) ? await withUrl(session, given) : given
  const url = isResource(target) ? urlOf(target) : locate(session, target)
  const known = isResource(target) ? target : session.cache.peek(url)
  const described = known && (await writable(session, known))
  // A bare URL names no version, so a cached copy serves only to tell how to delete.
  const subject = isResource(target) || described !== known ? described : undefined
  // The server's own form may aim elsewhere, or carry a token.
  const form = subject?.forms().find(({ role }) => role === 'delete')
  const result = form
    ? await submit(session, form, {}, options)
    : (
        await write(
          session,
          { method: 'DELETE', url, ifMatch: versionOf(subject), subject },
          options,
        )
      ).result
  if (isResource(target)) deleted.add(target)
  return result
}

function writable(session: Session, resource: Resource): Resource | Promise<Resource> {
  const { writer } = internalsOf(resource).reading
  return writer?.describeFirst ? session.descriptions.describe(resource, 'everything') : resource
}

function bodyFor(resource: Resource, data: unknown, method: string) {
  const {
    wrap,
    contentType = 'application/json',
    patchType = contentType,
  } = internalsOf(resource).reading.writer ?? {}
  const values = exactData(resource, data)
  return encodeBody(
    wrap && isObject(values) ? wrap(values, method) : values,
    method === 'PATCH' ? patchType : contentType,
  )
}
