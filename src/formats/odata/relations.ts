import { withDecimalsOf } from '../../model/exact-number.js'
import type { FieldInit, FieldOption } from '../../model/field.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { Model } from './csdl/model.js'
import { labelOf } from './csdl/terms.js'
import type { Property, Structure } from './csdl/types.js'
import type { Entity } from './entity.js'
import { control, resolveLink, titleOf } from './payload.js'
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
  /** All of a to-many relation's entities by URL, if they are known. */
  members?: FieldOption[]
  /** True if it is known to have no related entity. */
  isEmpty?: boolean
}

export function navigationsOf({ properties }: Structure): Property[] {
  return [...properties.values()].filter(({ navigation }) => navigation)
}

/** The one property that holds a to-one relation, if there is such. */
export function foreignKeyOf({ navigation, isCollection }: Property): string | undefined {
  const [only, other] = isCollection || navigation?.isDetail ? [] : (navigation?.constraints ?? [])
  return only && !other && !only[0].includes('/') ? only[0] : undefined
}

/** True for a to-one relation that no property holds, so that it is set by `@odata.bind`. */
export function isBound({ navigation, isCollection }: Property): boolean {
  return !isCollection && navigation?.constraints.length === 0 && !navigation.containsTarget
}

/** True for a to-many relation that does not mirror a to-one, which is edited from its own side. */
export function isManyToMany(model: Model, owner: Structure, property: Property): boolean {
  const { isCollection, navigation, type } = property
  const target = isCollection && !navigation?.containsTarget && model.structure(type)
  if (!navigation || !target) return false
  const partner = target.properties.get(navigation.partner ?? '')
  if (partner) return partner.isCollection
  // A composite key is likely to hold its owner's.
  const leadsBack = (its: Property) => !its.isCollection && owner.lineage.includes(its.type)
  return target.key.length === 1 && !navigationsOf(target).some(leadsBack)
}

export function relationsOf(entity: Entity): Relation[] {
  const { service, source, node, expanded, address, url } = entity
  const { model, root } = service
  return navigationsOf(entity.place.type).flatMap((property): Relation | [] => {
    const { name, navigation } = property
    const place = follow(model, entity.place, address, property)
    if (!place) return []
    const link = asString(control(node, 'navigationLink', name))
    const path = (link && resolveLink(link, root)) ?? (url && `${url}/${encode(name)}`)
    const keyed = (values: JsonObject) => addressOf(model, place, values, source)
    if (property.isCollection) {
      const paging = place.within || !place.set ? '' : service.firstPages.get(place.set.name)
      const href = path && (path.includes('?') ? path : path + (paging ?? ''))
      const all = getOwn(expanded, name)
      const members = toList(all)
        .filter(isObject)
        .flatMap((its) => {
          const address = keyed(its)
          return address ? { value: root + address, label: titleOf(its) ?? address } : []
        })
      const isKnown = Array.isArray(all) && all.length === members.length
      return { property, place, href, members: isKnown ? members : undefined }
    }

    const copy = Object.hasOwn(node, name) ? node[name] : getOwn(expanded, name)
    const held = (navigation?.constraints ?? []).map(([own, other]) => [other, getOwn(node, own)])
    const hasKey = held.length > 0 && held.every(([, value]) => value !== undefined)
    if (hasKey ? held.some(([, value]) => value === null) : copy === null)
      return { property, place, isEmpty: true }
    const byKey = hasKey ? keyed(withDecimalsOf(Object.fromEntries(held), node)) : undefined
    const byCopy = isObject(copy) ? keyed(copy) : undefined
    const target = byKey ?? byCopy
    const related = target && root + target
    // The relation may have changed between the two requests.
    const title = isObject(copy) && byCopy === target ? titleOf(copy) : undefined
    return { property, place, href: related ?? path, related, title }
  })
}

/** What makes a field a picker of the entities that a relation may lead to. */
export function pickerFor(
  service: Service,
  { property, place, related, title, members }: Relation,
  node?: JsonObject,
): Partial<FieldInit> | undefined {
  const { set, within } = place
  const key = foreignKeyOf(property)
  if (!set || set.isSingleton || set.isClosed || within || !(key || members || isBound(property)))
    return undefined
  const value = key ? getOwn(node, key) : related
  return {
    kind: 'relation',
    label: labelOf(property),
    optionsSource: {
      href: firstPageUrl(service, set.name),
      ...(key && { valueKey: toList(property.navigation?.constraints)[0]?.[1] }),
    },
    options: members ?? (title === undefined ? undefined : [{ value, label: title }]),
    ...(members && { multiple: true, value: members.map((its) => its.value) }),
  }
}
