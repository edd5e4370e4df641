import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { DescribeContext, Reading, Source } from '../../model/reading.js'
import { withoutQuery } from '../../model/url.js'
import { controlsFor, declaredAbilities, provenAbilities } from './controls.js'
import { describedEntity } from './described-entity.js'
import { entityAt } from './entity.js'
import { listForms } from './forms.js'
import { placeOf, setsOnTheWay } from './place.js'
import { learnPaging } from './probes.js'
import {
  expand,
  learnForeignKeys,
  learnTargets,
  relatedToMany,
  relatedToOne,
  toOneOf,
} from './related.js'
import { navigationsOf } from './relations.js'
import { loadService } from './service.js'
import { rootOf } from './urls/root.js'
import { writerFor } from './writer.js'

export { describeHome } from './describe-home.js'

/** What was reached by a relation lives in the relation's set, unless that turns out to be closed. */
async function locate(source: Source, context: DescribeContext) {
  const service = await loadService(rootOf(source), context)
  await Promise.all(setsOnTheWay(service, source).map((its) => learnPaging(service, its, context)))
  return { service, place: placeOf(service, source) }
}

export async function describeEntity(
  reading: Reading,
  node: JsonObject,
  source: Source,
  context: DescribeContext,
): Promise<Reading> {
  const { service, place } = await locate(source, context)
  if (!place) return { ...reading, formsAreComplete: true }
  const entity = entityAt(service, source, place, node)
  const { probe, resource } = context
  if (!probe && resource.partial) return describedEntity(entity)
  const findMany = async () => {
    await learnTargets(service, entity.place, navigationsOf(entity.place.type), context)
    return relatedToMany(entity, context)
  }
  const [one, many] = await Promise.all([relatedToOne(entity, context), probe ? findMany() : {}])
  const expanded = { ...one, ...many }
  return {
    ...describedEntity({ ...entity, expanded }),
    isDerived: Object.keys(expanded).length > 0,
  }
}

export async function describeList(
  reading: Reading,
  members: unknown[],
  source: Source,
  context: DescribeContext,
): Promise<Reading> {
  const { service, place } = await locate(source, context)
  if (!place) return { ...reading, formsAreComplete: true }
  const read = (node: JsonObject, from: Source) => entityAt(service, from, place, node)
  // What a function or an action gives is no list to ask again, or to add to.
  const isOwn = place.isAsked && place.isMany
  const probes = context.probe && isOwn
  const toOne = toOneOf(place)
  const findAbilities = async () => {
    await learnTargets(service, place, navigationsOf(place.type), context)
    // An empty list gives nothing for any question, and so proves nothing.
    const isBlank = members.length === 0 && !/[?&](\$|%24)(filter|search)=/i.test(source.url)
    return isBlank ? undefined : provenAbilities(service, place, source.url, context)
  }
  const [page, abilities = declaredAbilities(place)] = await Promise.all([
    probes && members.length > 0 ? expand(source.url, place, toOne, context) : undefined,
    probes ? findAbilities() : undefined,
  ])
  const expanded = toList(getOwn(page?.json, 'value')).filter(isObject)
  learnForeignKeys(service, place, expanded)
  const expansions = new Map(expanded.map((node) => [read(node, page ?? source).url, node]))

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
    memberUrl(id) {
      const key = place.type.key.length === 1 ? { [place.type.key[0]?.alias ?? '']: id } : id
      return isObject(key) ? read(key, source).url : undefined
    },
    writer: writerFor({ source, service, place }),
  }
}
