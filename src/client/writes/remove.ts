import { isRiskyLink } from '../../formats/guesses/risky-links.js'
import { encodeBody } from '../../formats/http/encode.js'
import { HttpError } from '../../model/errors/http-error.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import type { Form } from '../../model/form.js'
import { getOwn } from '../../model/json.js'
import { internalsOf, isResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'
import { isRespelling, withoutQuery } from '../../model/url.js'
import { isStub } from '../cache/contents.js'
import type { RequestOptions, WriteOptions } from '../options.js'
import { canLoadFull, get } from '../reads/get.js'
import { locate, urlOf, type Target } from '../reads/target.js'
import type { Session } from '../session.js'
import { aim, checkConfirmed, checkUndeclared, writable } from './aim.js'
import { deletedResources } from './deletions.js'
import { look } from './look.js'
import { writerOf } from './plan.js'
import { submit } from './submit.js'
import { write } from './write.js'

type Result = Promise<Resource | undefined>

/** A server answers so if it deletes only through a form, with arguments or a token. */
const NEEDS_FORM = [400, 403, 404, 405, 419, 422, 501]

export async function remove(session: Session, given: Target, options: WriteOptions = {}): Result {
  checkDeletable(given)
  if (!isResource(given)) return removeAt(session, locate(session, given), options)
  const resource = await aim(session, given, options)
  const subject = await writable(session, await withItsForms(session, resource, options))
  // The server's own form may aim elsewhere, or carry a token.
  const form = deleteFormOf(subject)
  if (!form) checkUndeclared(subject, 'delete')
  const result = await (form
    ? submit(session, form, {}, options)
    : sendDelete(session, urlOf(resource), subject, options))
  deletedResources.set(given, resource)
  return result
}

/** A URL gets a plain `DELETE`, whatever is cached. Only a refusal makes it worth asking for a form. */
async function removeAt(session: Session, url: string, options: WriteOptions): Result {
  try {
    return await sendDelete(session, url, undefined, options)
  } catch (error) {
    const mayNeedForm =
      error instanceof HttpError ? NEEDS_FORM.includes(error.status) : error instanceof UnsavedError
    if (!mayNeedForm || isRiskyLink({ rel: '', href: url })) throw error
    const record = await look(session, url, options).catch(() => undefined)
    // `/books/1/author` gives the author, whose form would delete more than was asked.
    const isItself = record?.url !== undefined && isRespelling(record.url, url)
    const form = isItself ? deleteFormOf(await writable(session, record)) : undefined
    const isOtherRequest =
      form && (form.method !== 'DELETE' || form.target !== url || form.fields[0])
    if (!isOtherRequest) throw error
    return submit(session, form, {}, options)
  }
}

/** Deletes a list's member, or only takes it out if the list is one of links to other records. */
export async function removeMember(
  session: Session,
  list: Resource,
  member: Resource,
  options: RequestOptions,
): Promise<Resource> {
  const { unlink, contentType = 'application/json' } = writerOf(list)
  if (unlink) {
    const steps = [{ method: 'DELETE', ...encodeBody(unlink(member), contentType) }]
    await write(session, { url: withoutQuery(list.response?.url ?? urlOf(list)), steps }, options)
    return member
  }
  checkConfirmed(member)
  const record = isStub(member) ? await get(session, member, { ...options, fresh: true }) : member
  await remove(session, record, options)
  return record
}

async function sendDelete(
  session: Session,
  url: string,
  subject: Resource | undefined,
  options: WriteOptions,
): Result {
  const steps = [{ method: 'DELETE' }]
  return (await write(session, { url, steps, subject, base: subject, deletes: true }, options))
    .result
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
function withItsForms(session: Session, resource: Resource, options: RequestOptions) {
  const lacksThem =
    canLoadFull(resource) &&
    internalsOf(resource).reading.formsAreComplete &&
    !deleteFormOf(resource)
  return lacksThem ? get(session, resource, { ...options, fresh: true }) : resource
}
