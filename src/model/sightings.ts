import { isEqual } from './equal.js'
import { getOwn, isObject } from './json.js'
import { internalsOf } from './lazy-resource.js'
import type { Resource } from './resource.js'
import { stringifyJson } from './stringify-json.js'

/** A record, or only its URL. */
type Sighting = Resource | string

/** The records met so far. One that has no URL is like no other. */
export class Sightings {
  readonly #seen = new Map<Sighting, Sighting[]>()

  constructor(met: Iterable<Sighting> = []) {
    for (const sighting of met) this.add(sighting)
  }

  has(sighting: Sighting): boolean {
    return !!this.#seen.get(keyOf(sighting))?.some((other) => !areApart(sighting, other))
  }

  /** True if this is the first sight of it. */
  add(sighting: Sighting): boolean {
    if (this.has(sighting)) return false
    const key = keyOf(sighting)
    const sharers = this.#seen.get(key) ?? []
    sharers.push(sighting)
    this.#seen.set(key, sharers)
    return true
  }
}

/** The same for each version of a record, and different for the record that takes its place. */
export function identityOf({ url = '', data }: Resource): string {
  return `${url} ${stringifyJson(getOwn(data, 'id') ?? null)}`
}

function keyOf(sighting: Sighting): Sighting {
  return typeof sighting === 'string' ? sighting : (sighting.url ?? sighting)
}

/** Two menu entries may have one `url`. Where it is a value of theirs, the other values decide. */
function areApart(a: Sighting, b: Sighting): boolean {
  if (typeof a === 'string' || typeof b === 'string' || a === b || !hasUrlAsValue(a)) return false
  const [own, other] = [a.data, b.data]
  if (!isObject(own) || !isObject(other)) return false
  const { urlKey } = internalsOf(a).origin.settings
  const shared = Object.keys(own).filter((key) => key !== urlKey && Object.hasOwn(other, key))
  const id = shared.find((key) => /^(_?id|uuid|pk)$/.test(key))
  return (id ? [id] : shared).some((key) => !isEqual(own[key], other[key]))
}

function hasUrlAsValue(record: Resource): boolean {
  return typeof getOwn(record.data, internalsOf(record).origin.settings.urlKey) === 'string'
}
