import { crawl, isDescription, pathTo } from '../../client/crawl/crawl.js'
import type { Progress, Stop, Visit } from '../../client/crawl/crawl.js'
import { validate } from '../../client/descriptions/validate.js'
import { Session } from '../../client/session.js'
import { isRiskyLink } from '../../formats/guesses/risky-links.js'
import { failedSearches } from '../../model/document-search.js'
import { HttpError } from '../../model/errors/http-error.js'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import { LimitError } from '../../model/errors/limit-error.js'
import { NetworkError } from '../../model/errors/network-error.js'
import { getOwn } from '../../model/json.js'
import { DEFAULT_LIMITS } from '../../model/limits.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, originOf } from '../../model/url.js'
import type { CheckArguments, GivenDocument } from '../arguments.js'
import { CommandError } from '../command-error.js'
import { loadGivenDocument } from '../given-document.js'
import type { Fault, Finding, Report } from './report.js'
import { isSameResource } from './same-resource.js'

/** A finding without its place. One without a `kind` is no fault of the API's. */
type Verdict = Partial<Fault> & { message: string }

const RISKY = 'Reading it might change something'

const EVENTS = 'text/event-stream'
const STREAM =
  /^(audio|video)\/|^[^;]*[/+](x-)?(event-stream|mixed-replace|ndjson|jsonl|json-?lines|json-seq|stream\+json)\b/i

class OutOfBoundsError extends HypermediaError {}
class StreamError extends OutOfBoundsError {}

export async function checkApi(
  args: CheckArguments,
  onProgress: (progress: Progress) => void,
): Promise<Report> {
  const { root, headers, timeout } = args
  const { limit = DEFAULT_LIMITS.crawlSize, concurrency = DEFAULT_LIMITS.concurrency } = args
  const limits = { crawlSize: limit, concurrency }
  const document =
    args.openapi === undefined ? undefined : await loadGivenDocument(args.openapi, root)
  const openapi = document?.url ?? true
  const session = new Session({
    root,
    headers,
    timeout,
    limits,
    openapi,
    fetch: fetchWithin(root, document),
  })

  // An API with links is asked for nothing but what it links to.
  session.api.searchesMeanwhile = false

  const verdicts = new Map<Visit, Verdict | undefined>()
  const { visits, risky, isComplete } = await crawl(session, {
    onProgress,
    onVisit: async (visit) => verdicts.set(visit, await judge(session, visit)),
  })

  const rootError = visits[0]?.error
  if (rootError instanceof NetworkError && !args.json) throw new CommandError(rootError.message)

  const findings = [
    ...visits.flatMap((visit) => {
      const verdict = verdicts.get(visit)
      return verdict ? place(visit, verdict) : []
    }),
    ...visits.slice(0, 1).flatMap(missingDocument),
    ...wrongSelfLinks(visits),
    ...risky.map((stop) => place(stop, { message: RISKY })),
  ]
  return {
    root,
    visited: visits.length,
    complete: isComplete,
    faults: findings.filter((finding): finding is Fault => 'kind' in finding),
    skipped: findings.filter((finding) => !('kind' in finding)),
  }
}

/** The crawler chooses among links. This holds redirects and schemas to the same rules. */
function fetchWithin(root: string, document: GivenDocument | undefined) {
  return async (url: string, init: RequestInit) => {
    const text = document?.texts.get(url)
    if (text !== undefined) return new Response(text)
    if (originOf(url) !== originOf(root)) {
      throw new OutOfBoundsError(`It leads to ${url}, on another origin`, url)
    }
    if (url !== root && isRiskyLink({ rel: '', href: url })) {
      throw new OutOfBoundsError(`It leads to ${url}. ${RISKY}`, url)
    }
    const response = await fetch(url, init)
    if (!isStream(response) && !(response.status === 406 && (await offersEvents(url, init)))) {
      return response
    }
    await response.body?.cancel()
    throw new StreamError('It answers with a stream, which may never end', url)
  }
}

function isStream({ ok, headers }: Response): boolean {
  return ok && STREAM.test(headers.get('content-type') ?? '')
}

/** Some servers give an event stream only to a request that names it. */
async function offersEvents(url: string, init: RequestInit): Promise<boolean> {
  const headers = new Headers(init.headers)
  headers.set('accept', EVENTS)
  const response = await fetch(url, { ...init, headers, redirect: 'manual' })
  await response.body?.cancel()
  return isStream(response)
}

async function judge(session: Session, visit: Visit): Promise<Verdict | undefined> {
  const { resource, error, lead, from } = visit
  if (error) {
    const excuse = (from || error instanceof StreamError) && excuseFor(error, lead.isBare)
    if (excuse) return { message: excuse }
    const status = error instanceof HttpError ? error.status : undefined
    return { kind: 'broken-link', status, message: error.message }
  }
  if (!resource || isDescription(lead)) return undefined
  if (hasForeignSelf(resource, lead.url)) {
    return { kind: 'wrong-self', message: `Its self link is on another origin: ${resource.url}` }
  }
  try {
    const { valid, errors } = await validate(session, resource)
    return valid ? undefined : { kind: 'invalid-resource', message: 'Its data is invalid', errors }
  } catch (cause) {
    const excuse = excuseFor(cause as Error)
    if (excuse) return { message: `Its schema was not read. ${excuse}` }
    return { kind: 'broken-schema', message: (cause as Error).message }
  }
}

/** In plain JSON, a `url` that leads to some other page may be only data. */
function hasForeignSelf({ url, data }: Resource, address: string): boolean {
  if (url === undefined || !isHttpUrl(url) || originOf(url) === originOf(address)) return false
  return getOwn(data, 'url') === undefined || new URL(url).pathname === new URL(address).pathname
}

/** Why a failed request says nothing against the link. */
function excuseFor(error: Error, isBare = false): string | undefined {
  if (error instanceof OutOfBoundsError || error instanceof LimitError) return error.message
  if (!(error instanceof HttpError)) return undefined
  const { status } = error
  if (status === 401 || status === 403) return `It needs other credentials (status ${status})`
  if (status === 405) return 'It does not take GET (status 405)'
  if (status === 426) return 'It needs another protocol, such as WebSocket (status 426)'
  return isBare && status < 500 ? `Its template needs values (status ${status})` : undefined
}

/** Says why there was nothing to check beyond the root. */
function missingDocument(root: Visit): Finding[] {
  const { response } = root.resource ?? (root.error as HttpError).resource ?? {}
  const tried = response && failedSearches.get(response)
  if (!tried || root.leads.some(({ url }) => url !== root.lead.url)) return []
  const message = `It links to nothing, and none of ${tried.length} usual places has an OpenAPI document. Name one with --openapi`
  return [place(root, { message })]
}

function wrongSelfLinks(visits: Visit[]): Finding[] {
  const loaded = new Map(visits.map(({ lead, resource }) => [lead.url, resource]))
  const compare = (stop: Stop, claimant: Resource | undefined) => {
    const target = claimant?.url && loaded.get(claimant.url)
    if (!target || isSameResource(claimant, target)) return []
    const subject = claimant.partial
      ? `an embedded ${nameOf(claimant)}`
      : `this ${nameOf(claimant)}`
    const message = `${claimant.url} is the self link of ${subject}, but gives another ${nameOf(target)}`
    return [place(stop, { kind: 'wrong-self', message })]
  }
  return visits.flatMap((visit) => [
    ...(isDescription(visit.lead) ? [] : compare(visit, visit.resource)),
    ...visit.leads.flatMap((lead) => compare({ lead, from: visit }, lead.copy)),
  ])
}

function nameOf({ title }: Resource): string {
  return title === undefined ? 'resource' : `resource ("${title}")`
}

function place(stop: Stop, verdict: Verdict): Finding {
  return { url: stop.lead.url, path: pathTo(stop), from: stop.from?.lead.url, ...verdict }
}
