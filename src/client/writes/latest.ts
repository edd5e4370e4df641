import { describeResource } from '../../formats/describe.js'
import { agrees, isSameRecord } from '../../formats/guessed-url.js'
import { isProjection, withoutProjection } from '../../formats/projections.js'
import { isPage, isSignInPage } from '../../formats/sign-in-page.js'
import { toText } from '../../formats/to-text.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { withoutQuery } from '../../model/url.js'
import { describingRequests } from '../describe.js'
import { canLoadFull } from '../get.js'
import type { RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import { isGone } from '../views/cache-view.js'
import { signInNeeded } from './confirm.js'
import { sendsJson } from './form-values.js'
import { isRefused, look, lookAgain, readNow } from './look.js'
import { formOf, knowsMoreThanData, type EditForm } from './versions.js'

/** True for a copy that may lack values of the record at its URL, as a write's answer may too. */
export function mayBePart(resource: Resource): boolean {
  const { url, response } = resource
  if (!response) return canLoadFull(resource)
  return !!url && (!addressOf(resource) || response.url !== url || withoutQuery(url) !== url)
}

/**
 * The whole record as the server has it now, or `undefined` if it cannot be read. It rejects if
 * the copy at hand is known to be only a part, so that no write is built from that.
 */
export async function latestRecord(
  session: Session,
  resource: Resource,
  options: RequestOptions,
): Promise<Resource | undefined> {
  const { url } = resource
  const address = addressOf(resource)
  if (url === undefined || !internalsOf(resource).origin.source) return undefined
  if (resource.partial && !canLoadFull(resource)) return lookAgain(session, resource, options)
  if (internalsOf(resource).envelope?.isParsed) return undefined

  const wholeUrl = withoutProjection(url)
  const isKnownPart = resource.partial || isProjection(address ?? url)
  let latest: Resource | undefined
  try {
    latest = await readNow(session, wholeUrl, options)
  } catch (error) {
    const isDeleted = isGone(error) && wholeUrl === address
    if (isKnownPart || isDeleted || !isRefused(error)) throw error
    return address === url ? undefined : lookAgain(session, resource, options)
  }
  if (isSignInPage(latest, resource)) throw signInNeeded(url, latest)
  if (isSomethingElse(resource, latest)) {
    const reason = `${latest.response?.url} does not give the record that was read`
    throw new HypermediaError(`Nothing was sent to ${url}: ${reason}`, url)
  }
  return (await widened(session, latest, options)) ?? latest
}

/** A query of any name may have left values out, which shows if the record has more without it. */
async function widened(session: Session, record: Resource, options: RequestOptions) {
  const { url = '' } = record
  const found =
    withoutQuery(url) === url ? undefined : await look(session, withoutQuery(url), options)
  return found && isSameRecord(record, found) && agrees(record, found) ? found : undefined
}

function isSomethingElse(copy: Resource, found: Resource): boolean {
  const [own, other] = [copy, found].map((its) => recordOf(its).id)
  const isElsewhere = found.response?.url !== copy.url
  const wasPage = /html/.test(internalsOf(copy).origin.source?.mediaType ?? '')
  return (
    (own !== undefined && other !== undefined && toText(own) !== toText(other)) ||
    (isPage(found) && !wasPage) ||
    (!!found.items && !copy.items && isElsewhere)
  )
}

/** An edit form with the values that the server has now, at least for `names`. */
export async function latestForm(
  session: Session,
  form: EditForm,
  names: string[],
  options: RequestOptions,
): Promise<EditForm | undefined> {
  const { resource } = form
  // A page with a form is whole in itself, wherever its record lives.
  const latest =
    sendsJson(form) || !mayBePart(resource) || !addressOf(resource)
      ? await latestRecord(session, resource, options)
      : await lookAgain(session, resource, options)
  if (!latest) return undefined
  const needsMore = knowsMoreThanData(form, names)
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
