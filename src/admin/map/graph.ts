import type { Lead } from '../../client/crawl/leads.js'
import { singular } from '../../components/labels.js'
import { humanize } from '../../model/humanize.js'
import type { Resource } from '../../model/resource.js'
import { withoutFragment } from '../../model/url.js'
import type { Patterns } from './patterns.js'

export interface Kind {
  id: string
  role: 'root' | 'collection' | 'resource'
  /** The root has one only if it has a title. */
  label: string | undefined
  pattern: string
  /** A resource of this kind. */
  url: string
}

export interface Relation {
  from: Kind
  to: Kind
  /** Those of all the relations between the two kinds. */
  labels: string[]
}

export interface Graph {
  kinds: Kind[]
  relations: Relation[]
}

interface Sample {
  resource: Resource
  /** How it was reached. */
  lead: Lead
  leads: Lead[]
}

/** Nearly everything links back the way it was reached, which would double the lines. */
const WAYS_BACK = /^(collection|up|index|start|home)$/i

export function toGraph(samples: Sample[], patterns: Patterns): Graph {
  const kindAt = findKinds(samples, patterns)
  const relations = new Map<string, Relation>()
  for (const { resource, lead, leads } of samples) {
    const from = kindAt(lead.url)
    const members = new Set(resource.items?.map(({ url }) => url && withoutFragment(url)))
    for (const { url, rels } of leads) {
      // Members with no URL have no node, so their relations start at their collection.
      const isOwn = rels.length === 1 || (rels.length === 2 && members.has(undefined))
      const rel = members.has(url) ? 'item' : (rels.at(-1) ?? '')
      const to = kindAt(url)
      if (!isOwn || !from || !to || to.role === 'root' || WAYS_BACK.test(rel)) continue
      if (to === from && (url === lead.url || to.role === 'collection')) continue

      const key = `${from.id} ${to.id}`
      const labels = new Set(relations.get(key)?.labels).add(humanize(rel))
      relations.set(key, { from, to, labels: [...labels] })
    }
  }
  const kinds = new Set(samples.flatMap(({ lead }) => kindAt(lead.url) ?? []))
  return { kinds: [...kinds], relations: [...relations.values()] }
}

/** A kind for each pattern of URL, except that all lists of one kind of member are one. */
function findKinds(samples: Sample[], patterns: Patterns): (url: string) => Kind | undefined {
  const listed = new Map<string, string>()
  for (const { resource, lead } of samples.slice(1)) {
    const members = new Set(resource.items?.map(({ url }) => url && patterns.of(url)))
    const [member] = members
    const pattern = patterns.of(lead.url)
    if (member && members.size === 1 && member !== pattern) listed.set(pattern, `[${member}]`)
  }
  const idOf = (url: string) => listed.get(patterns.of(url)) ?? patterns.of(url)

  const kinds = new Map<string, Kind>()
  for (const sample of samples) {
    const { resource, lead } = sample
    const id = idOf(lead.url)
    if (kinds.has(id)) continue
    const role = kinds.size === 0 ? 'root' : resource.items ? 'collection' : 'resource'
    const pattern = patterns.of(lead.url)
    const label = role === 'root' ? resource.title : labelOf(sample, pattern)
    kinds.set(id, { id, role, label, pattern, url: lead.url })
  }
  return (url) => kinds.get(idOf(url))
}

function labelOf({ resource, lead }: Sample, pattern: string): string {
  const rel = lead.rels.at(-1) ?? ''
  const noun = pattern.split(/[/?&=]/).findLast((part) => part && part !== '{id}') ?? rel
  if (pattern.endsWith('{id}') && !resource.items)
    return singular(humanize(resource.types[0] ?? noun))
  // A title further from the root speaks of one record, as in "Books by Ada".
  if (pattern.includes('{id}') || lead.copy) return humanize(noun)
  return lead.title ?? humanize(rel)
}
