import type { ResponseRecord } from '../../model/response-record.js'
import type { RequestOptions } from '../options.js'
import { ACCEPT_DOCUMENT, acceptOf } from '../transport/accept.js'
import type { Connection } from '../transport/connection.js'
import { isSuccess, toHttpError } from '../transport/http-error.js'
import { request } from '../transport/request.js'
import { forbidsStoring, isSameResponse, renewed } from './freshness.js'

/** A resource, the answer to `OPTIONS`, or a document such as a schema. */
export type EntryKind = 'resource' | 'options' | 'document'

/** Asks the server for an entry. Gives back `cached` itself if nothing has changed. */
export async function revalidate(
  connection: Connection,
  kind: EntryKind,
  url: string,
  cached: ResponseRecord | undefined,
  options: RequestOptions,
): Promise<ResponseRecord> {
  const method = kind === 'options' ? 'OPTIONS' : 'GET'
  // A tag belongs to one URL, and a redirect may lead somewhere new.
  const isConditional = method === 'GET' && cached?.url === url && !forbidsStoring(cached)
  const headers = {
    accept: kind === 'document' ? ACCEPT_DOCUMENT : acceptOf(connection),
    'if-none-match': isConditional ? cached.headers.etag : undefined,
  }
  const listed = (isRefused?: boolean) =>
    kind === 'resource' ? connection.api.listed(url, options, isRefused) : undefined
  const early = listed()
  let record =
    (early && (await early)) ??
    (await request(connection, { method, url, headers }, options)).record
  if (record.status === 404 || record.status === 405) record = (await listed(true)) ?? record
  if (record.status === 304 && cached) record = renewed(cached, record)
  // A refused OPTIONS is an answer too, and worth remembering, unless a sign-in would change it.
  const { status } = record
  const isRefusal = kind === 'options' && status !== 401 && (status < 500 || status === 501)
  const isAnswer =
    isSuccess(record) ||
    isRefusal ||
    (kind === 'resource' && (await connection.api.standsIn(url, record)))
  if (!isAnswer) throw await toHttpError(connection, method, record)
  if (kind === 'resource' && isScriptedPage(record))
    await (await import('../transport/app-page.js')).refuseAppPage(connection, record, options)
  return cached && isSameResponse(cached, record) ? cached : record
}

/** Like the reading of HTML, what tells an application's page from an API's loads only for a page. */
function isScriptedPage({ headers, body }: ResponseRecord): boolean {
  return /html/.test(headers['content-type'] ?? '') && /<script\b/i.test(body)
}
