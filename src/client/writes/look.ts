import { readResponse } from '../../formats/read.js'
import { HttpError } from '../../model/errors/http-error.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { contentsOf } from '../cache/contents.js'
import { revalidate } from '../cache/revalidate.js'
import type { RequestOptions } from '../options.js'
import { locate } from '../reads/target.js'
import type { Session } from '../session.js'

/** What the server has at a URL now. It passes the cache by, as nothing there may steer a write. */
export async function readNow(
  session: Session,
  target: string,
  options: RequestOptions,
): Promise<Resource> {
  const url = locate(session, target)
  const record = await revalidate(session, 'resource', url, undefined, options)
  return readResponse(record, session, { url: record.url, address: url })
}

/** The same, with `undefined` if the server refuses. A server that fails has told nothing. */
export function look(
  session: Session,
  url: string,
  options: RequestOptions,
): Promise<Resource | undefined> {
  return readNow(session, url, options).catch((error: unknown) => {
    if (!isRefused(error)) throw error
    return undefined
  })
}

export function isRefused(error: unknown): error is HttpError {
  return error instanceof HttpError && (error.status < 500 || error.status === 501)
}

/** A resource as the place that it came from shows it now, be that a list or a projection. */
export async function lookAgain(
  session: Session,
  resource: Resource,
  options: RequestOptions,
): Promise<Resource | undefined> {
  const { envelope, origin } = internalsOf(resource)
  const address = resource.partial ? origin.source?.url : envelope?.address
  const found = address === undefined ? undefined : await look(session, address, options)
  return found && resource.partial ? contentsOf(found).get(resource.url ?? '') : found
}
