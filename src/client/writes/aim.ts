import {
  confirmUrl,
  hasGuessedUrl,
  homeOf,
  isInItsList,
  locatedAt,
} from '../../formats/guesses/guessed-url.js'
import type { DescribedApi } from '../../formats/openapi/enter.js'
import { HttpError } from '../../model/errors/http-error.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import type { Form } from '../../model/form.js'
import { assertResource, internalsOf, LazyResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'
import type { RequestOptions } from '../options.js'
import { urlOf } from '../reads/target.js'
import type { Session } from '../session.js'
import { readNow } from './look.js'

/** A record with no self link may get one from its schema. */
export function withUrl(session: Session, resource: Resource): Resource | Promise<Resource> {
  assertResource(resource)
  return resource.url === undefined ? session.descriptions.describe(resource, 'links') : resource
}

/** The resource with a URL that the server has declared or confirmed. Without one, it rejects. */
export async function aim(
  session: Session,
  given: Resource,
  options: RequestOptions = {},
): Promise<Resource> {
  const resource = await withUrl(session, given)
  const guess = urlOf(resource)
  checkConfirmed(resource)
  if (!hasGuessedUrl(resource)) return resource

  const failures = new Map<string, unknown>()
  const confirmed = await confirmUrl(resource, (its) =>
    readNow(session, its, options).catch((error: unknown) => void failures.set(its, error)),
  )
  options.signal?.throwIfAborted()
  // A 405 shows that the list has such a member, which may be written and not read.
  const failure = failures.get(guess)
  const isMember = resource.url === undefined || isInItsList(resource)
  const url =
    confirmed ??
    (isMember && failure instanceof HttpError && failure.status === 405 ? guess : undefined)
  if (url === undefined) throw failure ?? notThere(guess)
  const internals = internalsOf(resource)
  return new LazyResource({ ...internals, reading: locatedAt(internals.reading, resource, url) })
}

/** Where a record is that a list has just made. Many servers answer only with its id. */
export async function urlOfCreated(
  session: Session,
  created: Resource | undefined,
  options: RequestOptions,
): Promise<string> {
  if (!created) throw new HypermediaError('The server does not say where the new record is')
  const presumed = new LazyResource({ ...internalsOf(created), presumedUrl: homeOf(created) })
  return urlOf(await aim(session, presumed, options))
}

/** Refuses a member of a list whose link may lead to another record, such as the row's author. */
export function checkConfirmed(member: Resource): void {
  if (!internalsOf(member).reading.isUnconfirmed) return
  if (member.url === undefined)
    throw new HypermediaError("Nothing was sent: the API does not show where this row's record is")
  throw new HypermediaError(
    `Nothing was sent: a row of the list links to ${member.url}, which may not be that row's own ` +
      'record. Load the record from its own URL, and write to that',
    member.url,
  )
}

/** A form that is aimed at its own resource is only as sure as that resource's URL. */
export async function checkAim(
  session: Session,
  { resource, target }: Form,
  options: RequestOptions,
): Promise<void> {
  if (!resource?.url || pathOf(target) !== pathOf(resource.url)) return
  if ((await aim(session, resource, options)).url !== resource.url) throw notThere(resource.url)
}

/** The resource with its writer's dialect, where only its description tells that. */
export async function writable(session: Session, resource: Resource): Promise<Resource> {
  const { writer } = internalsOf(resource).reading
  const api = await describedApi(session)
  if (!api && !writer?.describeFirst) return resource
  const described = await session.descriptions.describe(resource, 'everything')
  // A plain write in place of the document's might take another shape, or another key.
  if (api && described.describeError && !internalsOf(described).reading.formsAreComplete)
    throw described.describeError
  return described
}

/** What the API's document says, if the client has one. Without one that it was given, it writes nothing. */
export async function describedApi({ api, options }: Session): Promise<DescribedApi | undefined> {
  if (!options.openapi && !api.finder) return undefined
  const found = await (await api.open()).find()
  if (found.error && options.openapi && options.openapi !== true) throw found.error
  return found.api
}

/** Where a document has declared every write, one that has no form would be a guess. */
export function checkUndeclared(resource: Resource | undefined, deed: string): void {
  if (!resource || !internalsOf(resource).reading.writer?.onlyByForms) return
  const { url, items } = resource
  const reason = `the API's description has no operation to ${deed} ${url ?? 'this'}`
  const hint = items && deed !== 'add to' ? ', which is a list and no record' : ''
  throw new HypermediaError(`Nothing was sent: ${reason}${hint}`, url)
}

function notThere(url: string): HypermediaError {
  return new HypermediaError(
    `Nothing was sent: the record has no self link, and ${url}, where it was thought to be, ` +
      'gives another. Load it from its own URL, and write to that',
    url,
  )
}
