import type { JsonObject } from '../../model/json.js'
import type { Source } from '../../model/reading.js'
import { declaredUrl, typeNameOf } from './payload.js'
import { addressOf, type Place } from './place.js'
import type { Service } from './service.js'

/** An entity of a response, and what `$metadata` says of it. */
export interface Entity {
  service: Service
  source: Source
  node: JsonObject
  /** With the entity's own type, which may be a derived one. */
  place: Place
  /** Its path from the root, if it has the values of its key. */
  address: string | undefined
  url: string | undefined
  /** Holds its related entities, where another request has given them. */
  expanded?: JsonObject
}

export function entityAt(service: Service, source: Source, from: Place, node: JsonObject): Entity {
  const { model, root } = service
  const own = model.structure(typeNameOf(node))
  const place = own?.lineage.includes(from.type.name) ? { ...from, type: own } : from
  const address = addressOf(model, place, node, source)
  const url = declaredUrl(node, root) ?? (address && root + address)
  return { service, source, node, place, address, url }
}
