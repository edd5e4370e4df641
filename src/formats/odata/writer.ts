import { isEqual } from '../../model/equal.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { ExactNumber } from '../../model/exact-number.js'
import { fieldNamed } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import { getOwn, isObject, mapValues, setOwn, toList, type JsonObject } from '../../model/json.js'
import { parsePointer, toPointer } from '../../model/pointer.js'
import type { Source, WritePart, Writer } from '../../model/reading.js'
import { withoutQuery } from '../../model/url.js'
import type { Model } from './csdl/model.js'
import { isComputed, labelOf } from './csdl/terms.js'
import type { Property, Structure } from './csdl/types.js'
import { isFixed } from './forms.js'
import { typeNameOf } from './payload.js'
import type { Place } from './place.js'
import { plainWriter } from './plain-writer.js'
import type { Service } from './service.js'
import { encode } from './urls/syntax.js'

const LONG_NUMBER_TYPES = ['Edm.Int64', 'Edm.Decimal']

/** A collection, or with `node` an entity. */
interface Subject {
  service: Service
  source: Source
  place: Place
  node?: JsonObject
}

export function writerFor(subject: Subject): Writer {
  const { source, node, place } = subject
  const plain = plainWriter(source, node, (values, form) => partsOf(subject, values, form))
  return {
    ...plain,
    async check(changes, read) {
      if (node) checkWritable(place, changes, source.url)
      await plain.check?.(changes, read)
    },
    fieldAt: (pointer) => fieldAt(place.type, pointer),
  }
}

function fieldAt({ properties }: Structure, pointer: string): string {
  const given = parsePointer(pointer)
  // A target may start with the name that the server has for the body.
  const isPrefixed = !properties.has(given[0] ?? '') && properties.has(given[1] ?? '')
  const keys = given.slice(isPrefixed ? 1 : 0)
  const [held] = properties.get(keys[0] ?? '')?.navigation?.constraints ?? []
  return toPointer(held && keys.length === 1 ? held[0].split('/') : keys)
}

/** A server must pass over such a change without a word, which would look like success. */
function checkWritable(place: Place, changes: JsonObject, url: string): void {
  const changed = Object.keys(changes).map((name) => place.type.properties.get(name))
  // Computed values that come along with a real change are only out of date.
  const isAllComputed = changed.every((its) => its && isComputed(its))
  const errors = changed.flatMap((its) =>
    its && (isAllComputed || isFixed(place, its))
      ? { pointer: toPointer([its.name]), message: `${labelOf(its)} cannot be changed` }
      : [],
  )
  if (errors.length > 0) throw new ValidationError(url, errors)
}

function partsOf(subject: Subject, values: JsonObject, form: Form): WritePart[] {
  const { service, place, node } = subject
  const { role, target: url } = form
  const { model, root } = service
  const body: JsonObject = {}
  const references: WritePart[] = []
  for (const [name, value] of Object.entries(values)) {
    const property = place.type.properties.get(name)
    if (property && isComputed(property)) continue
    // A related entity that is given whole goes as it is. One that is given by its URL is linked.
    if (!property?.navigation || toList(value).some(isObject)) setOwn(body, name, value)
    else if (role === 'edit' && (property.isCollection || !value))
      references.push(...relink(form, property, value))
    else {
      const urls = toList(value).filter(Boolean)
      const bound = urls.map((its) => referenceTo(String(its), root, url))
      if (bound.length > 0) body[`${name}@odata.bind`] = property.isCollection ? bound : bound[0]
    }
  }
  if (references.length > 0 && Object.keys(body).length === 0) return references

  const declared = model.structure(place.within ? place.via?.type : place.set?.type) ?? place.type
  const stored = place.type === declared ? node : { ...node, '@odata.type': place.type.name }
  let needsQuotes = false
  const exact = encodeStructure(model, declared, body, stored, (number) => {
    needsQuotes ||= typeof number !== 'number'
    return number
  })
  if (!needsQuotes) return [{ payload: exact }, ...references]
  // Many servers read a JSON number as a double. This parameter has them read digits from strings.
  const payload = encodeStructure(model, declared, body, stored, String)
  return [{ payload, contentType: 'application/json;IEEE754Compatible=true' }, ...references]
}

/** OData 4.0 cannot take a link away in a `PATCH`, and 4.01 reads a list of them differently. */
function relink(form: Form, { name, isCollection }: Property, value: unknown): WritePart[] {
  const target = `${withoutQuery(form.target)}/${encode(name)}/$ref`
  if (!isCollection) return [{ method: 'DELETE', target }]
  const field = fieldNamed(form, name)
  if (!field) {
    const message = 'Its present members are not all known, so it cannot be replaced'
    throw new ValidationError(form.target, [{ pointer: toPointer([name]), message }])
  }
  const [was, is] = [toList(field.value), toList(value)]
  return [
    ...is
      .filter((url) => !was.includes(url))
      .map((url) => ({ method: 'POST', target, payload: { '@odata.id': url } })),
    ...was
      .filter((url) => !is.includes(url))
      .map((url) => ({ method: 'DELETE', target: `${target}?$id=${encode(String(url))}` })),
  ]
}

/** Relative where the request is at the root, as a server behind a proxy may not know its own name. */
function referenceTo(entity: string, root: string, request: string): string {
  const isAtRoot = request.startsWith(root) && !request.slice(root.length).includes('/')
  return isAtRoot && entity.startsWith(root) ? entity.slice(root.length) : entity
}

/** Spells each Int64 and Decimal, and names the type of each value that is of a derived one. */
function encodeStructure(
  model: Model,
  declared: Structure,
  values: JsonObject,
  stored: unknown,
  spell: (number: unknown) => unknown,
): JsonObject {
  const type = actualType(model, declared, values, stored)
  const encodeValue = (property: Property, value: unknown, before: unknown): unknown => {
    if (Array.isArray(value))
      return value.map((item, index) => encodeValue(property, item, formerly(item, index, before)))
    const structure = model.structure(property.type)
    if (structure && isObject(value)) return encodeStructure(model, structure, value, before, spell)
    const isNumber = /number|bigint|string/.test(typeof value) || value instanceof ExactNumber
    return isNumber && LONG_NUMBER_TYPES.includes(property.type) ? spell(value) : value
  }
  return {
    ...(type !== declared && { '@odata.type': `#${type.name}` }),
    ...mapValues(values, (value, name) => {
      const property = type.properties.get(name)
      return property ? encodeValue(property, value, getOwn(stored, name)) : value
    }),
  }
}

/** The type that the stored value has, or else the nearest that declares all of these properties. */
function actualType(model: Model, declared: Structure, values: JsonObject, stored: unknown) {
  const named = model.structure(typeNameOf(values) ?? typeNameOf(stored))
  if (named?.lineage.includes(declared.name)) return named
  const fits = ({ properties }: Structure) =>
    Object.keys(values).every((key) => properties.has(key.replace(/@.*/s, '')))
  return fits(declared) ? declared : (model.derivedFrom(declared).find(fits) ?? declared)
}

/** What a list's item was before an edit: one with the same values, or else the one in its place. */
function formerly(item: unknown, index: number, before: unknown): unknown {
  if (!isObject(item)) return undefined
  const hasItsKeys = (other: unknown) =>
    Object.keys(item).every((key) => getOwn(other, key) !== undefined)
  const hasItsValues = (other: unknown) =>
    Object.entries(item).every(([key, value]) => isEqual(value, getOwn(other, key)))
  const items = toList(before)
  return [items[index], ...items].find(hasItsValues) ?? [items[index]].find(hasItsKeys)
}
