import { isOnApi } from '../../model/api-origins.js'
import { mapConcurrently } from '../../model/map-concurrently.js'
import type { Resource } from '../../model/resource.js'
import { get } from '../reads/get.js'
import { locate } from '../reads/target.js'
import type { Session } from '../session.js'
import { leadsIn, type Lead } from './leads.js'

/** A URL that the crawl came upon, and how. */
export interface Stop {
  lead: Lead
  from: Visit | undefined
}

export interface Visit extends Stop {
  /** Described as far as its links. Absent if it failed to load. */
  resource?: Resource
  error?: Error
  leads: Lead[]
}

export interface CrawlOptions {
  signal?: AbortSignal
  /** Chooses which of a visit's leads to take. All of them by default. */
  select?: (visit: Visit) => Lead[]
  /** Awaited as part of the visit, so that its requests count towards the concurrency. */
  onVisit?: (visit: Visit) => unknown
  onProgress?: (progress: Progress) => void
}

export interface Progress {
  visited: number
  found: number
}

export interface Crawl {
  /** In the order found, the root first. */
  visits: Visit[]
  /** Links such as `logout`, which only a user may choose. */
  risky: Stop[]
  /** False if `limits.crawlSize` left something out. */
  isComplete: boolean
}

/** Documents about the API, in which a URL is an identifier or an example. */
const DESCRIPTIONS = /^(describedby|profile|type|service-(desc|doc)|help)$|apidocumentation$/i

export function isDescription({ rels }: Lead): boolean {
  return DESCRIPTIONS.test(rels.at(-1) ?? '')
}

/** The relations that lead to a stop from the root. */
export function pathTo(stop: Stop): string[] {
  const steps: string[][] = []
  for (let at: Stop | undefined = stop; at; at = at.from) steps.push(at.lead.rels)
  return steps.reverse().flat()
}

/**
 * Reads each URL on the root's origin once. It goes a level at a time, so that each is reached by
 * a shortest path, and by the same one however the responses are timed.
 */
export async function crawl(session: Session, options: CrawlOptions = {}): Promise<Crawl> {
  const { signal, select = ({ leads }) => leads, onVisit, onProgress } = options
  const { crawlSize, concurrency } = session.settings.limits
  const root = locate(session, undefined)
  const isOwn = (url: string) => isOnApi(url, session.settings)
  const result: Crawl = { visits: [], risky: [], isComplete: true }
  const seen = new Set([root])
  let progress: Progress = { visited: 0, found: 1 }

  const visitStop = async (stop: Stop): Promise<Visit> => {
    const visit: Visit = { ...stop, leads: [] }
    try {
      const loaded = await get(session, stop.lead.url, { signal })
      visit.resource = loaded
      if (isOwn(loaded.response?.url ?? root) && !isDescription(stop.lead)) {
        visit.resource = await session.descriptions.describe(loaded, 'links')
        visit.leads = leadsIn(visit.resource).filter(({ url }) => isOwn(url))
      }
    } catch (error) {
      Object.assign(visit, { resource: undefined, error })
    }
    signal?.throwIfAborted()
    await onVisit?.(visit)
    progress = { ...progress, visited: progress.visited + 1 }
    onProgress?.(progress)
    return visit
  }

  let level: Stop[] = [{ lead: { url: root, rels: [], isRisky: false }, from: undefined }]
  while (level.length > 0) {
    const visits = await mapConcurrently(level, concurrency, visitStop)
    level = []
    for (const from of visits) {
      result.visits.push(from)
      for (const lead of select(from)) {
        if (seen.has(lead.url)) continue
        seen.add(lead.url)
        if (lead.isRisky || session.api.finder?.mayAct(lead.url)) result.risky.push({ lead, from })
        else if (progress.found + level.length < crawlSize) level.push({ lead, from })
        else result.isComplete = false
      }
    }
    progress = { ...progress, found: progress.found + level.length }
  }
  return result
}
