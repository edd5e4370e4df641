import { spellParameters } from '../../formats/guesses/list-parameters.js'
import { RelNotFoundError } from '../../model/errors/rel-not-found-error.js'
import type { JsonObject } from '../../model/json.js'
import { canonicalRel, expandLink, variableNames, type Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { Sightings } from '../../model/sightings.js'
import { isStub } from '../cache/contents.js'

/** An embedded copy, or the URL to load. */
export type Lead = Resource | string

export interface Step {
  rel: string
  params: JsonObject
  /** Only on the last step of a path do the `params` that no template uses join the query. */
  isLast: boolean
  /** The names that templates have taken so far. All the steps of a path share it. */
  taken: Set<string>
}

export function toSteps(path: string | readonly string[], params: JsonObject = {}): Step[] {
  const rels = [path].flat()
  const taken = new Set<string>()
  return rels.map((rel, index) => ({ rel, params, isLast: index === rels.length - 1, taken }))
}

/** Where a relation leads from a resource, or `undefined` if the resource does not have it. */
export function leadsOf(resource: Resource, step: Step): Lead[] | undefined {
  const { rel, isLast } = step
  const links = resource.links(rel)
  const expand = (link: Link) =>
    expandLink(link, spellParameters(resource, paramsFor(link, step), variableNames(link)))
  // An embedded copy is not the answer to a query.
  if (isLast && links.some((link) => Object.keys(paramsFor(link, step)).length > 0))
    return links.map(expand)

  let copies = resource.embedded(rel)
  if (copies.length + links.length === 0) {
    const isDeclared = resource.rels().some((known) => canonicalRel(known) === canonicalRel(rel))
    // An empty page cannot show what its members would be called.
    const isEmptyPage = resource.items?.length === 0 && !/^(next|prev)/i.test(rel)
    if (canonicalRel(rel) === 'item' && resource.items) copies = resource.items
    else return isDeclared || isEmptyPage ? [] : undefined
  }
  const embedded = copies.map((copy) => (isStub(copy) ? copy.url : copy))
  // A single link beside embedded copies is another address for them.
  if (links.length <= 1 && embedded.length > 0) return embedded

  const byUrl = new Map(embedded.map((lead) => [identityOf(lead), lead]))
  return unique([...links.map(expand).map((url) => byUrl.get(url) ?? url), ...embedded])
}

/** True if a description may add the relation, or the URLs that its members lack. */
export function needsDescription(leads: Lead[] | undefined): boolean {
  return !leads?.length || leads.some((lead) => typeof lead !== 'string' && lead.url === undefined)
}

export function unique<T extends Lead>(leads: T[]): T[] {
  const seen = new Sightings()
  return leads.filter((lead) => seen.add(lead))
}

export function relNotFound(resource: Resource, rel: string): RelNotFoundError {
  return new RelNotFoundError(resource.url, rel, resource.rels(), resource.describeError)
}

function identityOf(lead: Lead): Lead {
  return typeof lead === 'string' ? lead : (lead.url ?? lead)
}

function paramsFor(link: Link, { params, isLast, taken }: Step): JsonObject {
  const names = variableNames(link)
  if (!isLast) for (const name of names) taken.add(name)
  const isWanted = (name: string) => names.includes(name) || (isLast && !taken.has(name))
  return Object.fromEntries(
    Object.entries(params).filter(([name, value]) => value !== undefined && isWanted(name)),
  )
}
