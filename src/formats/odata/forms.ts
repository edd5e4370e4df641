import type { FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { asString, getOwn, type JsonObject } from '../../model/json.js'
import { inferOpenField } from '../guesses/infer-fields.js'
import { allows, isComputed, isMandatory, labelOf, listedIn } from './csdl/terms.js'
import type { Action, Property } from './csdl/types.js'
import type { Entity } from './entity.js'
import { defaultOf, fieldOf, isStructural } from './fields.js'
import { dataOf, resolveLink } from './payload.js'
import { follow, type Place } from './place.js'
import {
  foreignKeyOf,
  isBound,
  isManyToMany,
  navigationsOf,
  pickerFor,
  type Relation,
} from './relations.js'
import type { Service } from './service.js'
import { encode, optionOf } from './urls/syntax.js'

export function recordForms(entity: Entity, relations: Relation[]): FormInit[] {
  const { service, place, node, url } = entity
  if (url === undefined) return []
  const isSingleton = place.set?.isSingleton && !place.within
  const forms: FormInit[] = []
  if (allows(place.terms, 'Update'))
    forms.push({ name: 'edit', method: 'PATCH', fields: editFields(entity, relations) })
  if (allows(place.terms, 'Delete') && !isSingleton)
    forms.push({ name: 'delete', method: 'DELETE' })
  return [...forms, ...boundForms(service, { ...place, isMany: false }, url, node)]
}

/** The forms of the collection at a URL, which has no query. */
export function listForms(
  service: Service,
  place: Place,
  url: string,
  page: JsonObject,
): FormInit[] {
  const create = { name: 'create', method: 'POST', target: url, fields: newFields(service, place) }
  return [
    ...(allows(place.terms, 'Insert') ? [create] : []),
    ...boundForms(service, { ...place, isMany: true }, url, page),
  ]
}

/** The actions that are bound to what is at a URL. A payload may withdraw one, or move it. */
function boundForms(
  service: Service,
  { type, isMany }: Place,
  url: string,
  node: JsonObject,
): FormInit[] {
  const { model, root } = service
  const distance = ({ binding }: Action) =>
    binding?.isCollection === isMany ? type.lineage.indexOf(binding.type) : -1
  const offered = model
    .actions()
    .filter((action) => distance(action) >= 0)
    .sort((a, b) => distance(b) - distance(a))
  // Of an action's overloads, that of the most derived type comes last and stays.
  return [...new Map(offered.map((its) => [its.segment, its])).values()].flatMap((action) => {
    const key = Object.keys(node).find(
      (its) => its.startsWith('#') && model.qualify(its.slice(1)) === action.segment,
    )
    const advertised = key === undefined ? undefined : node[key]
    if (advertised === null || action.terms['Core.OperationAvailable'] === false) return []
    const link = asString(getOwn(advertised, 'target'))
    const target = (link && resolveLink(link, root)) ?? `${url}/${encode(action.segment)}`
    return actionForm(service, action, target)
  })
}

export function actionForm({ model }: Service, action: Action, target: string): FormInit {
  const isReserved = ['create', 'edit', 'delete'].includes(action.name.toLowerCase())
  return {
    name: isReserved ? action.segment : action.name,
    title: labelOf(action),
    role: 'action',
    method: 'POST',
    target,
    fields: action.parameters.map((parameter) => ({
      ...fieldOf(model, parameter),
      value: defaultOf(parameter),
      ...('Core.OptionalParameter' in parameter.terms && { required: false }),
    })),
    // An action without parameters still gets `{}`, as some servers want a body.
    wrap: (values) => values,
  }
}

/** True for a property that only a new entity may be given. */
export function isFixed({ type, terms }: Place, property: Property): boolean {
  const lists = ['NonUpdatableProperties', 'NonUpdatableNavigationProperties']
  return (
    property.terms['Core.Immutable'] === true ||
    type.key.some(({ path }) => path.join('/') === property.name) ||
    listedIn(terms, 'Update', ...lists).includes(property.name)
  )
}

function editFields(entity: Entity, relations: Relation[]): FieldInit[] {
  const { service, source, place, node } = entity
  const { properties, isOpen } = place.type
  // Without its present value, a field would show a relation as empty.
  const known = relations.filter((its) => !isBound(its.property) || its.related || its.isEmpty)
  const isAbsent = ({ name, navigation }: Property) => !navigation && !Object.hasOwn(node, name)
  const isSelection = optionOf(source.url, '$select') !== undefined
  const declared = fieldsOf(service, place, known, node)
    .filter(([property]) => !(isSelection && isAbsent(property)))
    .map(([property, field]) => ({
      ...field,
      // A value that the server never shows is not asked for again.
      required: field.required && !isAbsent(property),
      ...(isFixed(place, property) && { readOnly: true, required: false }),
    }))
  const dynamic = Object.entries(isOpen ? dataOf(node, source) : {})
    .filter(([name]) => !properties.has(name))
    .map(([name, value]) => inferOpenField(name, [value], source.settings))
  return [...declared, ...dynamic]
}

function newFields(service: Service, place: Place): FieldInit[] {
  const { type, terms, via } = place
  const relations = navigationsOf(type).flatMap((property) => {
    const target = follow(service.model, place, undefined, property)
    const members = isManyToMany(service.model, type, property) ? [] : undefined
    return target ? { property, place: target, members } : []
  })
  // What is added to a relation's list has its way back set by the server.
  const partner = type.properties.get(via?.navigation?.partner ?? '')
  const leftOut = [
    ...listedIn(terms, 'Insert', 'NonInsertableProperties', 'NonInsertableNavigationProperties'),
    ...(partner?.navigation?.constraints.map(([own]) => own) ?? []),
    partner?.name,
  ]
  const demanded = listedIn(terms, 'Insert', 'RequiredProperties')
  return fieldsOf(service, place, relations)
    .filter(([{ name }]) => !leftOut.includes(name))
    .map(([property, field]) => {
      // Few services say that they make up a key, and those that do not will ask for one.
      const isKey = type.key.some(({ path }) => path[0] === property.name)
      const required =
        demanded.includes(property.name) || (isKey ? isMandatory(property) : field.required)
      return { ...field, required, value: property.navigation ? undefined : defaultOf(property) }
    })
}

/** A field for each property that a client may set. A foreign key's is its relation's picker. */
function fieldsOf(
  service: Service,
  { type }: Place,
  relations: Relation[],
  node?: JsonObject,
): [Property, FieldInit][] {
  return [...type.properties.values()].flatMap((property): [Property, FieldInit][] => {
    const { name } = property
    const relation = relations.find(
      (its) => (foreignKeyOf(its.property) ?? its.property.name) === name,
    )
    const picker = relation && pickerFor(service, relation, node)
    if (isComputed(property) || !(picker ?? isStructural(property))) return []
    const field = fieldOf(service.model, property)
    if (!relation || !picker) return [[property, field]]
    const nullable = field.nullable && !isMandatory(relation.property)
    const required = field.required || isMandatory(relation.property)
    const value = property.navigation && node ? (relation.related ?? null) : undefined
    return [[property, { name, help: field.help, nullable, required, value, ...picker }]]
  })
}
