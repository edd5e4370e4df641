import { describeResource } from '../../formats/describing/steps.js'
import { isProjection, withoutProjection } from '../../formats/guesses/projections.js'
import { agrees, hasMore, isVersionOf, sharedKeys } from '../../formats/guesses/same-record.js'
import { hasSignInForm, isSignInUrl } from '../../formats/guesses/sign-in-page.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { isObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { withoutQuery } from '../../model/url.js'
import { describingRequests } from '../descriptions/describe.js'
import type { RequestOptions } from '../options.js'
import { canLoadFull } from '../reads/get.js'
import type { Session } from '../session.js'
import { isGone } from '../views/cache-view.js'
import { sendsJson } from './form-values.js'
import { isRefused, look, lookAgain, readNow } from './look.js'
import { writerOf } from './plan.js'
import { signInNeeded } from './sign-in.js'
import { formOf, isPatch, knowsMoreThanData, type EditForm } from './versions.js'

/** True for a copy that may lack values of the record at its URL, as a write's answer may too. */
export function mayBePart(resource: Resource): boolean {
  const { url, response } = resource
  if (!response) return canLoadFull(resource)
  return !!url && (!addressOf(resource) || response.url !== url || withoutQuery(url) !== url)
}

/**
 * The whole record as the server has it now, or `undefined` if it cannot be read. If the whole is
 * needed and the copy at hand is known to be only a part, it rejects instead.
 */
export async function latestRecord(
  session: Session,
  copy: Resource,
  needsWhole: boolean,
  options: RequestOptions,
): Promise<Resource | undefined> {
  const { url } = copy
  const { origin, envelope } = internalsOf(copy)
  const { address } = envelope ?? {}
  if (url === undefined || !origin.source || envelope?.isParsed) return undefined
  if (copy.partial && !canLoadFull(copy)) return lookAgain(session, copy, options)

  const wholeUrl = withoutProjection(url)
  let found: Resource
  try {
    found = checked(copy, await readNow(session, wholeUrl, options))
  } catch (error) {
    const isKnownPart = copy.partial || isProjection(address ?? url)
    const isDeleted = isGone(error) && wholeUrl === address
    if ((needsWhole && isKnownPart) || isDeleted || !isRefused(error)) throw error
    return address === url || copy.partial ? undefined : latestView(session, copy, options)
  }
  // A view may as well add to the record, and a replacement needs those values too.
  const isRicher =
    !!address && address !== wholeUrl && hasMore(copy, found) && !hasMore(found, copy)
  if (isRicher) return latestView(session, copy, options)
  return (await widened(session, found, options)) ?? found
}

async function latestView(session: Session, copy: Resource, options: RequestOptions) {
  const found = await lookAgain(session, copy, options)
  return found && checked(copy, found)
}

function checked(copy: Resource, found: Resource): Resource {
  const { url = '' } = copy
  const at = found.response?.url ?? url
  const isSignIn =
    hasSignInForm(found) && !hasSignInForm(copy) && !copy.partial && !found.form('edit')
  if (!isSignIn && isVersionOf(copy, found)) return found
  if (hasSignInForm(found) || isSignInUrl(at)) throw signInNeeded(url, at)
  const reason = `${at} does not give the record that was read`
  throw new HypermediaError(`Nothing was sent to ${url}: ${reason}`, url)
}

/** A query of any name may have left values out, which shows if the record has more without it. */
async function widened(session: Session, view: Resource, options: RequestOptions) {
  const { url = '' } = view
  if (withoutQuery(url) === url) return undefined
  const found = await look(session, withoutQuery(url), options)
  const isWhole =
    found && !found.items && hasMore(found, view) && sharedKeys(view, found).length > 0
  return isWhole && agrees(view, found) ? found : undefined
}

/** An edit form with the values that the server has now, at least for `names`. */
export async function latestForm(
  session: Session,
  form: EditForm,
  names: string[],
  options: RequestOptions,
): Promise<EditForm | undefined> {
  const { resource } = form
  const needsWhole = !isPatch(form) || names.some((name) => isObject(recordOf(resource)[name]))
  // A page with a form is whole in itself, wherever its record lives.
  const latest =
    sendsJson(form) || !mayBePart(resource) || !addressOf(resource)
      ? await latestRecord(session, resource, needsWhole, options)
      : await latestView(session, resource, options)
  if (!latest) return undefined
  const needsMore = writerOf(resource).onlyByForms || knowsMoreThanData(form, names)
  return formOf(needsMore ? await describeNow(session, latest, options) : latest, form)
}

/** Describes a resource by what the server says now of every other record that this takes. */
export function describeNow(
  session: Session,
  resource: Resource,
  options: RequestOptions,
): Promise<Resource> {
  return describeResource(resource, {
    ...describingRequests(session, 'everything'),
    get: (url) => readNow(session, url, options),
  })
}

function addressOf(resource: Resource): string | undefined {
  return internalsOf(resource).envelope?.address
}
