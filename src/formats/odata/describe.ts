import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { DescribeContext, Reading, Source } from '../../model/reading.js'
import { withoutQuery } from '../../model/url.js'
import { controlsFor, declaredAbilities, provenAbilities } from './controls.js'
import { allows, listedIn } from './csdl/terms.js'
import type { Property } from './csdl/types.js'
import { describedEntity } from './described-entity.js'
import { entityAt, type Entity } from './entity.js'
import { listForms } from './forms.js'
import { follow, placeOf, type Place } from './place.js'
import { learnPaging } from './probes.js'
import { isBound, navigationsOf } from './relations.js'
import { loadService, type Service } from './service.js'
import { rootOf } from './urls/root.js'
import { encode, optionOf, withOptions } from './urls/syntax.js'
import { writerFor } from './writer.js'

export { describeHome } from './describe-home.js'

/** Each expansion is a join for the server, and each set that is tried is a request. */
const MOST_RELATIONS = 8

export async function describeEntity(
  reading: Reading,
  node: JsonObject,
  source: Source,
  context: DescribeContext,
): Promise<Reading> {
  const service = await loadService(rootOf(source), context)
  const place = placeOf(service, source)
  if (!place) return { ...reading, formsAreComplete: true }
  const entity = entityAt(service, source, place, node)
  const { probe, resource } = context
  if (!probe && resource.partial) return describedEntity(entity)
  const [expanded] = await Promise.all([
    relatedOf(entity, context),
    probe && learnTargets(service, entity.place, navigationsOf(entity.place.type), context),
  ])
  return { ...describedEntity({ ...entity, expanded }), isDerived: !!expanded }
}

export async function describeList(
  reading: Reading,
  members: unknown[],
  source: Source,
  context: DescribeContext,
): Promise<Reading> {
  const service = await loadService(rootOf(source), context)
  const place = placeOf(service, source)
  if (!place) return { ...reading, formsAreComplete: true }
  const read = (node: JsonObject, from: Source) => entityAt(service, from, place, node)
  // What a function or an action gives is no list to ask again, or to add to.
  const isOwn = place.isAsked && place.isMany
  const probes = context.probe && isOwn
  const toOne = toOneOf(place)
  const findAbilities = async () => {
    await learnTargets(service, place, toOne, context)
    // An empty list gives nothing for any question, and so proves nothing.
    const isBlank = members.length === 0 && !/[?&](\$|%24)(filter|search)=/i.test(source.url)
    return isBlank ? undefined : provenAbilities(service, place, source.url, context)
  }
  const [page, abilities = declaredAbilities(place)] = await Promise.all([
    probes && members.length > 0 ? expand(source.url, place, toOne, context) : undefined,
    probes ? findAbilities() : undefined,
  ])
  const expansions = new Map(
    toList(getOwn(page?.json, 'value'))
      .filter(isObject)
      .map((node) => [read(node, page ?? source).url, node]),
  )

  const items = members.map((node): Reading => {
    if (!isObject(node)) return { data: node }
    const entity = read(node, source)
    return {
      ...describedEntity({
        ...entity,
        expanded: entity.url ? expansions.get(entity.url) : undefined,
      }),
      describe: (own, its) => describeEntity(own, node, source, its),
    }
  })
  const target = withoutQuery(source.url)
  return {
    ...reading,
    items,
    controls: (list) => {
      const paging = reading.controls?.(list)
      return isOwn ? { ...paging, ...controlsFor(service, place, abilities, source.url) } : paging
    },
    forms: isOwn ? listForms(service, place, target, source.json as JsonObject) : [],
    formsAreComplete: true,
    isDerived: !!page,
    writer: writerFor({ source, service, place }),
  }
}

function toOneOf({ type }: Place): Property[] {
  return navigationsOf(type).filter(({ isCollection }) => !isCollection)
}

/** An entity's to-one relations: those that it has no key for, and for their titles the others too. */
async function relatedOf(
  { place, node, url }: Entity,
  context: DescribeContext,
): Promise<JsonObject | undefined> {
  const wanted = toOneOf(place).filter(
    (its) => !Object.hasOwn(node, its.name) && (context.probe || isBound(its)),
  )
  if (url === undefined || wanted.length === 0) return undefined
  const expanded = (await expand(url, place, wanted, context))?.json
  const missing = wanted.filter((its) => isBound(its) && getOwn(expanded, its.name) === undefined)
  const followed = await Promise.all(
    missing.map(async ({ name }) => {
      const answer = await sourceAt(`${url}/${encode(name)}`, context)
      return [name, answer?.status === 204 ? null : answer?.json]
    }),
  )
  return { ...(expanded as JsonObject), ...Object.fromEntries(followed) }
}

/** The same URL with relations expanded, if the server will do that. */
async function expand(url: string, { terms }: Place, wanted: Property[], context: DescribeContext) {
  const barred = listedIn(terms, 'Expand', 'NonExpandableProperties')
  const names = wanted.map(({ name }) => name).filter((name) => !barred.includes(name))
  if (names.length === 0 || !allows(terms, 'Expand') || optionOf(url, '$apply')) return undefined
  const $expand = names.slice(0, MOST_RELATIONS).join()
  return sourceAt(withOptions(url, { $expand, $count: undefined }), context)
}

function sourceAt(url: string, { get }: DescribeContext): Promise<Source | undefined> {
  return get(url).then(
    (resource) => internalsOf(resource).origin.source,
    () => undefined,
  )
}

/** A picker or a relation's list asks for one page, as the navigation does. */
function learnTargets(service: Service, from: Place, via: Property[], context: DescribeContext) {
  const places = [from, ...via.map((its) => follow(service.model, from, undefined, its))]
  const names = places.flatMap((its) => (its?.set?.isSingleton === false ? its.set.name : []))
  const probed = [...new Set(names)].slice(0, MOST_RELATIONS)
  return Promise.all(probed.map((name) => learnPaging(service, name, context)))
}
