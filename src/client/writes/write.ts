import type { EncodedBody } from '../../formats/encode.js'
import { readResponse } from '../../formats/read.js'
import { asString, type JsonObject } from '../../model/json.js'
import { assertResource, internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { resolveUrl } from '../../model/url.js'
import { get } from '../get.js'
import { isSuccess, toHttpError } from '../http-error.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import { locate } from '../target.js'
import { acceptOf } from '../transport/accept.js'
import { request, type Answer } from '../transport/request.js'
import { watchForOverlap } from './overlap.js'
import { previewOf } from './preview.js'
import { settleCache } from './settle-cache.js'
import type { Written } from './written.js'

export interface Write extends Partial<EncodedBody> {
  method: string
  url: string
  /** The version that the write is based on. */
  ifMatch?: string
  /** The resource that the write acts on, or whose form it came from. */
  subject?: Resource
  /** True for a deletion by another method, as HTML forms make. */
  deletes?: boolean
  /** The values that an edit sets, for showing it optimistically. */
  changes?: JsonObject
}

export interface Outcome {
  response: ResponseRecord
  result: Resource | undefined
}

/** The strong `ETag` that a resource came with. A weak one can never satisfy `If-Match`. */
export function versionOf(resource: Resource | undefined): string | undefined {
  const etag = resource?.response?.headers.etag
  return etag?.startsWith('W/') ? undefined : etag
}

/** A record with no self link may get one from its schema. */
export function withUrl(session: Session, resource: Resource): Resource | Promise<Resource> {
  assertResource(resource)
  return resource.url === undefined ? session.descriptions.describe(resource, 'links') : resource
}

/** Sends an unsafe request, once, and brings the cache up to date with it. */
export async function write(
  session: Session,
  details: Write,
  options: WriteOptions = {},
): Promise<Outcome> {
  const { method, body, contentType, ifMatch, subject, changes } = details
  const url = locate(session, details.url)
  const headers = { accept: acceptOf(session), 'content-type': contentType, 'if-match': ifMatch }
  const preview = options.optimistic && changes && subject?.url && previewOf(subject.url, changes)
  const takeBack = preview ? session.pendingEdits.add(preview) : undefined

  const endWatch = watchForOverlap(session, url)
  let wasOverlapped: boolean
  let answer: Answer
  try {
    answer = await request(session, { method, url, headers, body }, options)
  } catch (error) {
    takeBack?.()
    // The server may have acted before the connection failed.
    void settleCache(session, { url, subject, effect: 'unknown' })
    throw error
  } finally {
    wasOverlapped = endWatch()
  }
  const { record: response } = answer
  if (!isSuccess(response)) {
    takeBack?.()
    const effect = effectOfFailure(answer)
    if (effect) void settleCache(session, { url, subject, effect })
    const error = await toHttpError(session, method, response)
    if (error.status === 401) session.unauthorizedListeners.forEach((listener) => listener(error))
    throw error
  }

  const effect = method === 'DELETE' || details.deletes ? 'deleted' : 'changed'
  const written = await interpret(session, answer, {
    url: details.deletes ? (subject?.url ?? url) : url,
    subject,
    effect,
    wasOverlapped,
  })
  if (written.result && memberOf(internalsOf(written.result).reading, 'isRefusal')) {
    takeBack?.()
    throw await toHttpError(session, method, response)
  }
  void settleCache(session, written).finally(takeBack)
  const isElsewhere = !written.result && written.location && method !== 'DELETE'
  // The write is done, so a failure to read its result must not look like its own.
  const result = isElsewhere
    ? await get(session, written.location, { signal: options.signal }).catch(() => undefined)
    : written.result
  return { response, result }
}

function effectOfFailure({ record: { status }, method }: Answer): Written['effect'] | undefined {
  // After a redirect to a `GET`, the write was done and only the page that it led to has failed.
  if (method === 'GET' || [404, 409, 410, 412].includes(status)) return 'outdated'
  return status >= 500 ? 'unknown' : undefined
}

async function interpret(
  session: Session,
  { record, method }: Answer,
  written: Written,
): Promise<Written> {
  const header = (name: string) =>
    asString(record.headers[name]) && resolveUrl(record.headers[name] ?? '', record.url)
  const location = header('location')
  const wasRedirected = record.url !== written.url
  const isOwnAnswer =
    method === 'GET' ||
    method === 'PUT' ||
    method === 'PATCH' ||
    (wasRedirected && record.status === 200)
  const url =
    header('content-location') ??
    (record.status === 201 ? location : undefined) ??
    (isOwnAnswer ? record.url : undefined)
  let result: Resource | undefined
  try {
    if (/\S/.test(record.body)) result = await readResponse(record, session, { url })
  } catch {
    // A body that cannot be read is no reason to report a finished write as failed.
  }
  // "Created" as plain text is not the resource that `Location` names.
  if (location && typeof result?.data === 'string') result = undefined
  if (result) result = await withUrl(session, result)
  return { ...written, response: record, method, location, result }
}
