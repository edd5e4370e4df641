import { ValidationError } from '../../model/errors/validation-error.js'
import { getOwn, isObject, setOwn, toList, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Writer } from '../../model/reading.js'
import { lastSegment } from '../../model/url.js'
import { idOf, membersOf, relationshipsOf, typeOf } from './members.js'

export const MEDIA_TYPE = 'application/vnd.api+json'

export const SAMPLE_SIZE = 50

/** What is known of a relationship from the records that have it. */
export interface Relation {
  type: string | undefined
  isMany: boolean
}

/** What is needed to put values in a resource object. */
export interface Shape {
  type: string | undefined
  attributes: Set<string>
  relations: Map<string, Relation>
  /** The resource object being updated. */
  current?: JsonObject
}

export function shapeOf(samples: JsonObject[], type = typeOf(samples[0])): Shape {
  const relations = new Map<string, Relation>()
  for (const { name, identifiers, isMany } of samples.flatMap(relationshipsOf)) {
    const known = relations.get(name)
    relations.set(name, {
      type: known?.type ?? typeOf(identifiers?.[0]),
      isMany: known?.isMany || isMany,
    })
  }
  const names = samples.flatMap((node) => membersOf(node.attributes).map(([name]) => name))
  return { type, attributes: new Set(names), relations }
}

export function collectionWriter(url: string, members: () => JsonObject[], shape?: Shape): Writer {
  return {
    contentType: MEDIA_TYPE,
    describeFirst: true,
    wrap(values) {
      const samples = members().slice(0, SAMPLE_SIZE)
      return toDocument(values, shape ?? shapeOf(samples, typeOf(samples[0]) ?? lastSegment(url)))
    },
  }
}

export function toDocument(values: JsonObject, shape: Shape): JsonObject {
  const { current, relations } = shape
  // `type` is reserved, yet some servers have an attribute of that name.
  const namesType = !current && !shape.attributes.has('type') && typeOf(values) !== undefined
  const attributes: JsonObject = {}
  const relationships: JsonObject = {}
  for (const [name, value] of Object.entries(values)) {
    if (name === 'id' || (name === 'type' && namesType) || value === undefined) continue
    const looksRelated = !shape.attributes.has(name) && isBareIdentifier(toList(value)[0])
    if (relations.has(name) || looksRelated)
      setOwn(relationships, name, { data: toLinkage(name, value, shape) })
    else setOwn(attributes, name, value)
  }
  return {
    data: {
      type: namesType ? values.type : shape.type,
      id: idOf(current ?? values),
      attributes,
      relationships: Object.keys(relationships).length > 0 ? relationships : undefined,
    },
  }
}

function isBareIdentifier(value: unknown): boolean {
  return isObject(value) && Object.keys(value).sort().join() === 'id,type'
}

/** Takes ids and resource identifiers. */
export function toLinkage(name: string, value: unknown, { relations, current }: Shape): unknown {
  const relation = relations.get(name)
  const linked = toList(getOwn(getOwn(current?.relationships, name), 'data'))
  const byId = new Map(linked.map((identifier) => [idOf(identifier), identifier]))

  const identifiers = toList(value === '' ? null : value).map((member) => {
    if (isObject(member)) return member
    const id = String(member)
    // An identifier that stays keeps its `meta`.
    if (byId.has(id)) return { ...(byId.get(id) as JsonObject), id }
    if (relation?.type) return { type: relation.type, id }
    const message = `The type of "${name}" is not known; give it as { type, id }`
    throw new ValidationError(undefined, [{ pointer: toPointer([name]), message }])
  })
  return Array.isArray(value) || relation?.isMany ? identifiers : (identifiers[0] ?? null)
}
