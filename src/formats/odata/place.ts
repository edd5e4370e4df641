import { restoreDecimals } from '../../model/exact-number.js'
import type { JsonObject } from '../../model/json.js'
import { valueAt } from '../../model/pointer.js'
import type { Source } from '../../model/reading.js'
import { percentDecode } from '../../model/url.js'
import type { Model } from './csdl/model.js'
import type { EntitySet, Property, Structure, Terms } from './csdl/types.js'
import { membersOf } from './payload.js'
import type { Service } from './service.js'
import { toLiteral } from './urls/literals.js'
import { fragmentOf, plainPathOf } from './urls/root.js'
import { encode, splitOutside } from './urls/syntax.js'

/** What a path leads to. Paths are from the service's root, and percent-encoded. */
export interface Place {
  type: Structure
  isMany: boolean
  /** The collection in which its entities are found by key. */
  home?: string
  /** The path of a single entity, if that would lead to no other tomorrow. */
  address?: string
  /** The set whose bindings apply, and the path of the containment that leads here from it. */
  set?: EntitySet
  within: string
  /** What its set allows. */
  terms: Terms
  /** The navigation property that it was reached by. */
  via?: Property
  /** True if the response's own URL leads here, and not only its context URL. */
  isAsked?: boolean
}

/** Where a response's entities live, by its context URL, and how they were reached, by its own. */
export function placeOf({ root, model }: Service, source: Source): Place | undefined {
  const asked = walk(model, plainPathOf(source.url).slice(root.length))
  // The last parentheses hold what was selected.
  const segments = splitOutside(fragmentOf(source)?.replace(/\/\$entity$/, '') ?? '', '/')
  const told = walk(model, [...segments.slice(0, -1), segments.at(-1)?.split('(')[0]].join('/'))
  if (!asked) return told
  const isElsewhere = told && !asked.address && told.set !== asked.set
  const place = { ...asked, ...(isElsewhere && { ...told, isMany: asked.isMany }), isAsked: true }
  // Some servers answer with a list where one entity was asked for.
  return membersOf(source.json as JsonObject) ? { ...place, address: undefined } : place
}

/** The entity sets that a response's URL leads into by relations. */
export function setsOnTheWay({ root, model }: Service, { url }: Source): string[] {
  const segments = splitOutside(plainPathOf(url).slice(root.length), '/')
  return segments
    .map((_, index) => walk(model, segments.slice(0, index + 1).join('/')))
    .flatMap((its) =>
      its?.via && !its.within && its.set?.isSingleton === false ? its.set.name : [],
    )
}

function walk(model: Model, path: string): Place | undefined {
  let place: Place | undefined
  for (const [index, segment] of splitOutside(path, '/').entries()) {
    const [, encoded = '', key = ''] = /^([^(]*)(.*)$/s.exec(segment) ?? []
    const name = percentDecode(encoded)
    const cast = model.structure(name)
    const property = place?.type.properties.get(name)
    if (index === 0) place = placeOfSet(model, model.sets.get(name))
    else if (!place) return undefined
    else if (cast) place = { ...place, type: cast }
    else if (!place.isMany) place = property && follow(model, place, place.address, property)
    else if (key || name.startsWith('$')) return undefined
    // A key, or else an action. Only the entity's own values tell where it is.
    else place = { ...place, isMany: false }
    // A key may be an alias for a value in the query.
    const address = /[(=](@|%40)/.test(key) ? undefined : place?.home && place.home + key
    if (place && key.length > 2) place = { ...place, isMany: false, address }
  }
  return place
}

function placeOfSet(model: Model, set: EntitySet | undefined): Place | undefined {
  const type = model.structure(set?.type)
  if (!set || !type) return undefined
  const defaults = Object.entries({ ...model.terms, ...type.terms }).filter(([term]) =>
    /^(Capabilities\.|Core\.Permissions$)/.test(term),
  )
  return {
    type,
    isMany: !set.isSingleton,
    [set.isSingleton ? 'address' : 'home']: encode(set.name),
    set,
    within: '',
    terms: { ...Object.fromEntries(defaults), ...set.terms },
  }
}

/** Where a navigation property leads from the entity at an address. */
export function follow(
  model: Model,
  from: Place,
  address: string | undefined,
  via: Property,
): Place | undefined {
  const type = model.structure(via.type)
  if (!type || !via.navigation) return undefined
  const isMany = via.isCollection
  const below = address && `${address}/${encode(via.name)}`
  const target = via.navigation.containsTarget ? undefined : targetOf(model, from, via)
  const own = { [isMany ? 'home' : 'address']: below }
  if (via.navigation.containsTarget) {
    const within = `${from.within}${via.name}/`
    return { type, isMany, ...own, set: from.set, within, terms: via.terms, via }
  }
  const bound = placeOfSet(model, target)
  if (bound && target?.isClosed) return { ...bound, home: undefined, ...own, type, isMany, via }
  return { within: '', terms: {}, home: isMany ? below : undefined, ...bound, type, isMany, via }
}

/** The set that a navigation property is bound to, or else the only one that can hold its type. */
function targetOf(model: Model, { set, within }: Place, via: Property): EntitySet | undefined {
  const withoutCasts = (path: string) => path.replace(/[^/]*\.[^/]*(\/|$)/g, '').replace(/\/$/, '')
  const bound = [...(set?.bindings ?? [])].find(
    ([path]) => withoutCasts(path) === within + via.name,
  )
  if (bound) return model.sets.get(bound[1])
  const { lineage = [] } = model.structure(via.type) ?? {}
  const [only, other] = [...model.sets.values()].filter(
    ({ type, isSingleton }) =>
      !isSingleton &&
      (lineage.includes(type) || !!model.structure(type)?.lineage.includes(via.type)),
  )
  return other ? undefined : only
}

/** The path of the entity with these values, such as `Lines(Order=1,Item='a')`, if its key is whole. */
export function addressOf(
  model: Model,
  { type, home, address }: Place,
  values: JsonObject,
  source: Source,
): string | undefined {
  if (address || !home || type.key.length === 0) return address
  const exact = restoreDecimals(values, source.decimals)
  const parts: string[] = []
  for (const { alias, path } of type.key) {
    const property = propertyAt(model, type, path)
    const value = valueAt(exact, path)
    const literal = property && toLiteral(property, value)
    if (literal === undefined || mayBeRounded(value, source)) return undefined
    parts.push((type.key.length > 1 ? `${encode(alias)}=` : '') + encode(literal))
  }
  return `${home}(${parts.join()})`
}

/** A server that holds numbers as doubles gives a long key as its neighbour's. One exact number clears it. */
function mayBeRounded(key: unknown, { body }: Source): boolean {
  const isDouble = (digits: string) => String(Number(digits)) === digits
  if (typeof key !== 'bigint' || !isDouble(String(key))) return false
  for (const [, digits = ''] of body.matchAll(/":\s*(-?\d{16,})\s*[,}]/g))
    if (!isDouble(digits)) return false
  return true
}

function propertyAt(
  model: Model,
  type: Structure | undefined,
  [name = '', ...rest]: string[],
): Property | undefined {
  const property = type?.properties.get(name)
  return rest.length === 0 ? property : propertyAt(model, model.structure(property?.type), rest)
}
