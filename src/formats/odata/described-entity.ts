import { deriveProperties } from '../../model/derive-properties.js'
import { toNumber } from '../../model/exact-number.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { LinkInit } from '../../model/link.js'
import type { Property as Shown, Value } from '../../model/property.js'
import type { Reading } from '../../model/reading.js'
import { labelOf } from './csdl/terms.js'
import type { Property } from './csdl/types.js'
import { entityAt, type Entity } from './entity.js'
import { isNumeric } from './fields.js'
import { recordForms } from './forms.js'
import { control, dataOf } from './payload.js'
import { firstPageUrl } from './probes.js'
import { linksInValues, readEntity } from './read-entity.js'
import { foreignKeyOf, relationsOf, type Relation } from './relations.js'
import { writerFor } from './writer.js'

/** An entity with its URL, labels, relations and forms. */
export function describedEntity(entity: Entity): Reading {
  const { service, source, node, place, url } = entity
  const plain = readEntity(node, source, service.root)
  const data = once(() => dataOf(node, source))
  const relations = once(() => relationsOf(entity))
  const embedded = once(() =>
    relations().flatMap(({ property: { name }, place: target, isEmpty }) => {
      if (!isEmpty && !Object.hasOwn(node, name)) return []
      const members = toList(node[name]).filter(isObject)
      const readings = members.map((its) => describedEntity(entityAt(service, source, target, its)))
      // One page of an expansion must not pass for the whole relation.
      return control(node, 'nextLink', name) ? [] : { rel: name, readings }
    }),
  )
  const collection =
    place.set?.isSingleton === false && !place.within && !place.set.isClosed && place.set.name

  return {
    ...plain,
    data,
    url,
    types: [place.type.name],
    links: () => [
      ...relations().flatMap(({ property, href, title }): LinkInit | [] =>
        href ? { rel: property.name, href, title } : [],
      ),
      ...linksInValues(data(), source),
      ...(collection && node === source.json
        ? [{ rel: 'collection', href: firstPageUrl(service, collection) }]
        : []),
    ],
    embedded,
    properties: () => {
      const copies = new Map(embedded().map(({ rel, readings }) => [rel, readings]))
      return propertiesOf(entity, data(), relations(), copies)
    },
    forms: () => recordForms(entity, relations()),
    formsAreComplete: true,
    writer: writerFor(entity),
  }
}

/** A foreign key shows as the entity that it names. */
function propertiesOf(
  { source, place }: Entity,
  data: JsonObject,
  relations: Relation[],
  copies: Map<string, Reading[]>,
): Shown<Reading>[] {
  const { kindOf } = source.settings
  const plain = deriveProperties({ data }, data, { kindOf, decimals: source.decimals })
  const shown = new Map(
    plain.map((its) => [its.name, withType(its, place.type.properties.get(its.name))]),
  )
  for (const { property, href, title, isEmpty } of relations) {
    const held = copies.get(property.name) ?? []
    if (copies.has(property.name) || !property.isCollection) shown.delete(property.name)
    if (property.isCollection) continue
    const name = foreignKeyOf(property) ?? property.name
    const [copy] = held
    const value: Value<Reading> | undefined = copy
      ? { kind: 'resource', value: copy }
      : href
        ? { kind: 'link', value: href, title }
        : undefined
    const label = labelOf(property)
    if (value) shown.set(name, { name, label, values: [value] })
    else if (isEmpty) shown.set(name, { name, label, values: [{ kind: 'null', value: null }] })
  }
  return [...shown.values()]
}

function withType(shown: Shown<Reading>, property: Property | undefined): Shown<Reading> {
  if (!property) return shown
  // `IEEE754Compatible` has long numbers written as strings.
  const values = shown.values.map((its): Value<Reading> => {
    const text = isNumeric(property.type) ? asString(getOwn(its, 'value')) : undefined
    if (text === undefined || !/^-?\d+(\.\d+)?$/.test(text)) return its
    const number = toNumber(text)
    return typeof number === 'object'
      ? { kind: 'number', value: Number(text), text }
      : { kind: 'number', value: number }
  })
  return { name: shown.name, label: labelOf(property), values }
}
