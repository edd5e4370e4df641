import type { Client } from '../../client/client.js'
import { crawl, isDescription, type CrawlOptions, type Visit } from '../../client/crawl/crawl.js'
import type { Lead } from '../../client/crawl/leads.js'
import { sessionOf } from '../../client/create-client.js'
import { locate } from '../../client/reads/target.js'
import { canonicalRel, PAGING_RELS } from '../../model/link.js'
import { toGraph, type Graph } from './graph.js'
import { Patterns } from './patterns.js'

export interface Exploration {
  graph: Graph
  visited: number
  failed: number
  isComplete: boolean
}

const SAMPLES_PER_KIND = 3
const MAX_KINDS = 80
const SAME_RESOURCE = /\b(self|alternate|canonical|shortlink)$/

/** Reads a few resources of each kind. Fails only if the root does. */
export async function explore(
  client: Client,
  options: Pick<CrawlOptions, 'signal' | 'onProgress'>,
): Promise<Exploration> {
  const session = sessionOf(client)
  const patterns = new Patterns(locate(session, undefined))
  const samples = new Map<string, Set<string>>()
  let hasRoom = true

  const isSample = ({ url }: Lead) => {
    const pattern = patterns.of(url)
    const taken = samples.get(pattern) ?? new Set()
    if (taken.size === 0 && samples.size >= MAX_KINDS) return (hasRoom = false)
    if (taken.size >= SAMPLES_PER_KIND) return false
    samples.set(pattern, taken.add(url))
    return true
  }
  const { visits, isComplete } = await crawl(session, {
    ...options,
    onVisit: ({ resource }) => resource && patterns.learn(resource),
    select: (visit) => relationsOf(visit).filter(isSample),
  })
  if (visits[0]?.error) throw visits[0].error

  const samplesRead = visits.flatMap((visit) => {
    const { resource, lead } = visit
    return resource ? { resource, lead, leads: relationsOf(visit) } : []
  })
  return {
    graph: toGraph(samplesRead, patterns),
    visited: samplesRead.length,
    failed: visits.length - samplesRead.length,
    isComplete: isComplete && hasRoom,
  }
}

/** The leads that say how kinds relate, which those to other pages and to schemas do not. */
function relationsOf({ resource, leads }: Visit): Lead[] {
  // A member with no URL is never visited, so its relations are read from its collection.
  const depth = resource?.items?.some(({ url }) => url === undefined) ? 2 : 1
  return leads.filter((lead) => {
    const rel = canonicalRel(lead.rels.at(-1) ?? '')
    return (
      lead.rels.length <= depth &&
      !SAME_RESOURCE.test(rel) &&
      !PAGING_RELS.includes(rel) &&
      !isDescription(lead) &&
      !lead.isRisky
    )
  })
}
