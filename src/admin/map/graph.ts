import type { Lead } from '../../client/crawl/leads.js'
import { singular } from '../../components/labels.js'
import { humanize } from '../../model/humanize.js'
import type { Resource } from '../../model/resource.js'
import { withoutFragment } from '../../model/url.js'
import { endsInId, type Patterns } from './patterns.js'

export interface Kind {
  /** The pattern of its URLs, such as `/books/{id}`. */
  pattern: string
  role: 'root' | 'collection' | 'resource'
  /** The root has one only if it has a title. */
  label: string | undefined
  /** A list of this kind, or else one of its resources. */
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
  const root = samples[0] && kindAt(samples[0].lead.url)
  const relations = new Map<string, Relation>()
  for (const { resource, lead, leads } of samples) {
    const from = kindAt(lead.url)
    const members = new Set(resource.items?.map(({ url }) => url && withoutFragment(url)))
    for (const { url, rels } of leads) {
      const rel = members.has(url) ? 'item' : (rels.at(-1) ?? '')
      const to = kindAt(url)
      if (!from || !to || to.role === 'root' || WAYS_BACK.test(rel)) continue
      // Within a kind, only a link from one record to others is a relation.
      if (
        to === from &&
        (resource.items || url === lead.url || (url === to.url && to.role === 'collection'))
      )
        continue
      // An index of the API repeats the root's links.
      const isIndex = from.role !== 'root' && !from.pattern.includes('{id}')
      if (isIndex && relations.has(`${root?.pattern} ${to.pattern}`)) continue

      const key = `${from.pattern} ${to.pattern}`
      const labels = new Set(relations.get(key)?.labels).add(humanize(rel))
      relations.set(key, { from, to, labels: [...labels] })
    }
  }
  const kinds = new Set(samples.flatMap(({ lead }) => kindAt(lead.url) ?? []))
  return { kinds: [...kinds], relations: [...relations.values()] }
}

/** A kind for each pattern of URL, except that a list or an alias is of the kind that it shows. */
function findKinds(samples: Sample[], patterns: Patterns): (url: string) => Kind | undefined {
  const shownAt = new Map<string, string>()
  for (const { resource, lead } of samples.slice(1)) {
    const urls = (resource.items ?? [resource]).map(({ url }) => url)
    const [shown, ...others] = new Set(urls.map((url) => url && patterns.of(url)))
    if (shown?.includes('{id}') && others.length === 0) shownAt.set(patterns.of(lead.url), shown)
  }
  const idOf = (url: string) => shownAt.get(patterns.of(url)) ?? patterns.of(url)

  const kinds = new Map<string, Kind>()
  for (const sample of samples) {
    const { resource, lead } = sample
    const id = idOf(lead.url)
    const role = kinds.size === 0 ? 'root' : resource.items ? 'collection' : 'resource'
    // The first list of a kind stands for it, and else its first record.
    const known = kinds.get(id)
    if (known && !(known.role === 'resource' && role === 'collection')) continue
    const label = role === 'root' ? resource.title : labelOf(sample, patterns.of(lead.url))
    kinds.set(id, { pattern: id, role, label, url: lead.url })
  }
  return (url) => kinds.get(idOf(url))
}

function labelOf({ resource, lead }: Sample, pattern: string): string {
  const rel = lead.rels.at(-1) ?? ''
  const noun = pattern.split(/[/?&=()]/).findLast((part) => part && part !== '{id}') ?? rel
  if (endsInId(pattern) && !resource.items) return singular(humanize(resource.types[0] ?? noun))
  // A title further from the root speaks of one record, as in "Books by Ada".
  if (pattern.includes('{id}') || lead.copy) return humanize(noun)
  return lead.title ?? humanize(rel)
}
