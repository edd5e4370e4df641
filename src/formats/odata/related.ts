// What other requests tell of an entity's relations.
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { DescribeContext, Source } from '../../model/reading.js'
import { allows, listedIn } from './csdl/terms.js'
import type { Property } from './csdl/types.js'
import type { Entity } from './entity.js'
import { membersOf } from './payload.js'
import { follow, type Place } from './place.js'
import { learnPaging } from './probes.js'
import { isBound, isManyToMany, navigationsOf, relationsOf } from './relations.js'
import type { Service } from './service.js'
import { pageOf } from './urls/paging.js'
import { encode, optionOf, withOptions } from './urls/syntax.js'

/** Each expansion is a join for the server, and each set that is tried is a request. */
const MOST_RELATIONS = 8

export function toOneOf({ type }: Place): Property[] {
  return navigationsOf(type).filter(({ isCollection }) => !isCollection)
}

/** An entity's to-one relations: those that it has no key for, and for their titles the others too. */
export async function relatedToOne(
  { service, place, node, url }: Entity,
  context: DescribeContext,
): Promise<JsonObject> {
  const wanted = toOneOf(place).filter(
    (its) => !Object.hasOwn(node, its.name) && (context.probe || isBound(its)),
  )
  if (url === undefined || wanted.length === 0) return {}
  const expanded = (await expand(url, place, wanted, context))?.json
  const entries = await Promise.all(
    wanted.map(async (its) => {
      const copy = getOwn(expanded, its.name)
      if (copy !== undefined || !isBound(its)) return [its.name, copy]
      const answer = await sourceAt(`${url}/${encode(its.name)}`, context)
      return [its.name, answer?.status === 204 ? null : answer?.json]
    }),
  )
  const related = Object.fromEntries(entries) as JsonObject
  learnForeignKeys(service, place, [{ ...node, ...related }])
  return related
}

/** Those of an entity's many-to-many relations that fit on one page. A part could not be edited. */
export async function relatedToMany(entity: Entity, context: DescribeContext): Promise<JsonObject> {
  const { service, place, node } = entity
  const wanted = relationsOf(entity)
    .filter(({ property }) => !Object.hasOwn(node, property.name))
    .filter(({ property }) => isManyToMany(service.model, place.type, property))
  const entries = await Promise.all(
    wanted.slice(0, MOST_RELATIONS).map(async ({ property, href }) => {
      const page = href === undefined ? undefined : await sourceAt(href, context)
      const members = isObject(page?.json) ? membersOf(page.json) : undefined
      const isWhole = page && members && pageOf(page, members.length).isWhole
      return [property.name, isWhole ? members : undefined]
    }),
  )
  return Object.fromEntries(entries) as JsonObject
}

/** The same URL with relations expanded, if the server will do that. */
export async function expand(
  url: string,
  { terms }: Place,
  wanted: Property[],
  context: DescribeContext,
): Promise<Source | undefined> {
  const barred = listedIn(terms, 'Expand', 'NonExpandableProperties')
  const names = wanted.map(({ name }) => name).filter((name) => !barred.includes(name))
  if (names.length === 0 || !allows(terms, 'Expand') || optionOf(url, '$apply')) return undefined
  const $expand = names.slice(0, MOST_RELATIONS).join()
  return sourceAt(withOptions(url, { $expand, $count: undefined }), context)
}

/**
 * Some services declare no constraint for a foreign key, and then pass over `@odata.bind`. A property
 * such as `AuthorId` is taken for one once each of these expanded entities has the key of its `Author` there.
 */
export function learnForeignKeys({ model }: Service, place: Place, nodes: unknown[]): void {
  const plain = (name: string) => name.toLowerCase().replaceAll('_', '')
  for (const { name, type, navigation } of toOneOf(place).filter(isBound)) {
    const [key, second] = model.structure(type)?.key ?? []
    if (!key || second) continue
    const names = [`${name}Id`, name + key.alias].map(plain)
    const own = [...place.type.properties.keys()].find((its) => names.includes(plain(its)))
    const linked = nodes.filter((node) => isObject(getOwn(node, name)))
    const holdsKey = (node: unknown) =>
      (getOwn(node, own ?? '') ?? NaN) === getOwn(getOwn(node, name), key.alias)
    if (own && linked.length > 0 && linked.every(holdsKey))
      navigation?.constraints.push([own, key.alias])
  }
}

/** A picker or a relation's list asks for one page, as the navigation does. */
export async function learnTargets(
  service: Service,
  from: Place,
  via: Property[],
  context: DescribeContext,
): Promise<void> {
  const places = [from, ...via.map((its) => follow(service.model, from, undefined, its))]
  const names = places.flatMap((its) => (its?.set?.isSingleton === false ? its.set.name : []))
  const probed = [...new Set(names)].slice(0, MOST_RELATIONS)
  await Promise.all(probed.map((name) => learnPaging(service, name, context)))
}

function sourceAt(url: string, { get }: DescribeContext): Promise<Source | undefined> {
  return get(url).then(
    (resource) => internalsOf(resource).origin.source,
    () => undefined,
  )
}
