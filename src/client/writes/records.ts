import { encodeBody } from '../../formats/encode.js'
import { isJsonType, parseMediaType } from '../../formats/media-type.js'
import { JSON_PATCH } from '../../formats/patch-types.js'
import { changedKeys, rebase } from '../../model/diff.js'
import { HttpError } from '../../model/errors/http-error.js'
import { exactData } from '../../model/exact-data.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { internalsOf, isResource } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import type { PatchOperation } from '../../model/patch.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'
import { parentPathOf, pathOf, withoutQuery } from '../../model/url.js'
import { isDeletion } from '../cache/response-cache.js'
import { canLoadFull, get } from '../get.js'
import type { RequestOptions, WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import { locate, urlOf, type Target } from '../target.js'
import { submit } from './submit.js'
import { versionOf, withUrl, write, type Write } from './write.js'

type Result = Promise<Resource | undefined>

const deleted = new WeakSet<Resource>()

export async function save(
  session: Session,
  given: Resource,
  data: unknown,
  options?: WriteOptions,
): Result {
  const resource = await withUrl(session, given)
  if (data === undefined) data = given.data
  const url = urlOf(resource)
  if (deleted.has(resource) || isDeletion(session.cache.state(url)?.error)) {
    return recreate(session, resource, data, options)
  }

  const full = await writable(
    session,
    resource.partial ? await get(session, url, { ...options, fresh: true }) : resource,
  )
  const form = [full, resource].flatMap((its) => its.forms()).find(({ role }) => role === 'edit')
  if (form && isTheOnlyWay(form, url) && isObject(data) && isObject(resource.data)) {
    const changes = changedKeys(resource.data, data).map((key) => [key, data[key]])
    return submit(session, form, Object.fromEntries(changes) as JsonObject, options)
  }

  const method = internalsOf(full).reading.writer?.update ?? 'PUT'
  const body = bodyFor(
    full,
    resource.partial ? rebase(full.data, resource.data, data) : data,
    method,
  )
  const changes = isObject(data) ? data : undefined
  return send(
    session,
    { method, url, ...body, ifMatch: versionOf(full), subject: full, changes },
    options,
  )
}

/** True for an edit form that a plain update could not stand in for, as in HTML. */
function isTheOnlyWay({ contentType, method, target }: Form, url: string): boolean {
  return (
    !isJsonType(parseMediaType(contentType).mediaType) ||
    method === 'POST' ||
    pathOf(target) !== pathOf(url)
  )
}

/** Puts a deleted record back where it was, or in its collection if the server will not have that. */
async function recreate(
  session: Session,
  resource: Resource,
  data: unknown,
  options?: RequestOptions,
): Result {
  const url = urlOf(resource)
  const sendTo = async (method: string, target: string) => {
    const result = await send(
      session,
      { method, url: target, ...bodyFor(resource, data, method) },
      options,
    )
    deleted.delete(resource)
    return result
  }
  try {
    if (internalsOf(resource).reading.writer?.update !== 'PATCH') return await sendTo('PUT', url)
  } catch (error) {
    if (!(error instanceof HttpError && [404, 405, 410].includes(error.status))) throw error
  }
  const collection = resource.link('collection')
  const parent = parentPathOf(url) + (withoutQuery(url).endsWith('/') ? '/' : '')
  return sendTo('POST', collection ? expandLink(collection) : parent)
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
  return send(session, { method: 'POST', url: withoutQuery(url), ...body, subject: page }, options)
}

export async function patch(
  session: Session,
  resource: Resource,
  operations: readonly PatchOperation[],
  options?: RequestOptions,
): Result {
  if (!Array.isArray(operations)) throw new TypeError('patch needs a list of operations')
  const url = urlOf(await withUrl(session, resource))
  const body = encodeBody(operations, JSON_PATCH)
  return send(
    session,
    { method: 'PATCH', url, ...body, ifMatch: versionOf(resource), subject: resource },
    options,
  )
}

export async function remove(session: Session, given: Target, options?: RequestOptions): Result {
  checkDeletable(given)
  const target = isResource(given) ? await withUrl(session, given) : given
  const url = isResource(target) ? urlOf(target) : locate(session, target)
  const known = isResource(target) ? target : session.cache.peek(url)
  const described = known && (await writable(session, await withItsForms(session, known, options)))
  // A bare URL names no version, so a cached copy serves only to tell how to delete.
  const subject = isResource(target) || described !== known ? described : undefined
  // The server's own form may aim elsewhere, or carry a token.
  const form = subject && deleteFormOf(subject)
  const result = await (form
    ? submit(session, form, {}, options)
    : send(session, { method: 'DELETE', url, ifMatch: versionOf(subject), subject }, options))
  if (isResource(given)) deleted.add(given)
  return result
}

/** Elsewhere no target means the root, and a template may be left empty, as for a whole collection. */
function checkDeletable(target: Target | undefined): void {
  if (!target) throw new TypeError('delete needs a URL, a Link or a Resource')
  if (isResource(target) || target instanceof URL) return
  const link = typeof target === 'string' ? { href: target, templated: true } : target
  const missing = (link.templated ? templateVariables(link.href) : []).find(
    ({ name, required }) =>
      (required || link.href.includes(`{/${name}`)) &&
      getOwn(getOwn(link, 'defaults'), name) === undefined,
  )
  if (missing)
    throw new TypeError(`delete needs a value for ${missing.name} in ${link.href}; use expandLink`)
}

function deleteFormOf(resource: Resource): Form | undefined {
  return resource.forms().find(({ role }) => role === 'delete')
}

/** Where writes go only through forms, a list's copies often lack them. */
function withItsForms(session: Session, resource: Resource, options: RequestOptions | undefined) {
  const lacksThem =
    canLoadFull(resource) &&
    internalsOf(resource).reading.formsAreComplete &&
    !deleteFormOf(resource)
  return lacksThem ? get(session, resource, options) : resource
}

function writable(session: Session, resource: Resource): Resource | Promise<Resource> {
  const { writer } = internalsOf(resource).reading
  return writer?.describeFirst ? session.descriptions.describe(resource, 'everything') : resource
}

function bodyFor(resource: Resource, data: unknown, method: string) {
  const {
    wrap,
    contentType = 'application/json',
    patchType,
  } = internalsOf(resource).reading.writer ?? {}
  const values = exactData(resource, data)
  const payload = wrap && isObject(values) ? wrap(values, method) : values
  return encodeBody(payload, (method === 'PATCH' && patchType) || contentType)
}

async function send(session: Session, details: Write, options: WriteOptions | undefined): Result {
  return (await write(session, details, options)).result
}
