import { withDecimalsOf } from '../../model/exact-number.js'
import type { FieldInit } from '../../model/field.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { resolveUrl } from '../../model/url.js'
import { labelOf } from './csdl/terms.js'
import type { Property, Structure } from './csdl/types.js'
import type { Entity } from './entity.js'
import { control, titleOf } from './payload.js'
import { addressOf, follow, type Place } from './place.js'
import { firstPageUrl } from './probes.js'
import type { Service } from './service.js'
import { encode } from './urls/syntax.js'

/** A navigation property of one entity. */
export interface Relation {
  property: Property
  place: Place
  href?: string
  /** The URL of the one related entity, if its key is known. */
  related?: string
  title?: string
  /** True if it is known to have no related entity. */
  isEmpty?: boolean
}

export function navigationsOf({ properties }: Structure): Property[] {
  return [...properties.values()].filter(({ navigation }) => navigation)
}

/** The one property that holds a to-one relation, if there is such. */
export function foreignKeyOf({ navigation, isCollection }: Property): string | undefined {
  const [only, other] = isCollection ? [] : (navigation?.constraints ?? [])
  return only && !other && !only[0].includes('/') ? only[0] : undefined
}

/** True for a to-one relation that no property holds, so that it is set by `@odata.bind`. */
export function isBound({ navigation, isCollection }: Property): boolean {
  return !isCollection && navigation?.constraints.length === 0 && !navigation.containsTarget
}

export function relationsOf(entity: Entity): Relation[] {
  const { service, source, node, expanded, address, url } = entity
  const { model, root } = service
  return navigationsOf(entity.place.type).flatMap((property): Relation | [] => {
    const { name, navigation } = property
    const place = follow(model, entity.place, address, property)
    if (!place) return []
    const link = asString(control(node, 'navigationLink', name))
    const path = (link && resolveUrl(link, root)) ?? (url && `${url}/${encode(name)}`)
    if (property.isCollection) {
      const paging = place.within || !place.set ? '' : service.firstPages.get(place.set.name)
      return { property, place, href: path && (path.includes('?') ? path : path + (paging ?? '')) }
    }

    const copy = Object.hasOwn(node, name) ? node[name] : getOwn(expanded, name)
    const held = (navigation?.constraints ?? []).map(([own, other]) => [other, getOwn(node, own)])
    const hasKey = held.length > 0 && held.every(([, value]) => value !== undefined)
    if (hasKey ? held.some(([, value]) => value === null) : copy === null)
      return { property, place, isEmpty: true }
    const keyed = (values: JsonObject) => addressOf(model, place, values, source)
    const byKey = hasKey ? keyed(withDecimalsOf(Object.fromEntries(held), node)) : undefined
    const byCopy = isObject(copy) ? keyed(copy) : undefined
    const target = byKey ?? byCopy
    const related = target && root + target
    // The relation may have changed between the two requests.
    const title = isObject(copy) && byCopy === target ? titleOf(copy) : undefined
    return { property, place, href: related ?? path, related, title }
  })
}

/** What makes a field a picker of the entities that a to-one relation may lead to. */
export function pickerFor(
  service: Service,
  { property, place, related, title }: Relation,
  node?: JsonObject,
): Partial<FieldInit> | undefined {
  const { set, within } = place
  const key = foreignKeyOf(property)
  if (!set || set.isSingleton || within || !(key || isBound(property))) return undefined
  const value = key ? getOwn(node, key) : related
  return {
    kind: 'relation',
    label: labelOf(property),
    optionsSource: {
      href: firstPageUrl(service, set.name),
      ...(key && { valueKey: toList(property.navigation?.constraints)[0]?.[1] }),
    },
    options: title === undefined ? undefined : [{ value, label: title }],
  }
}
