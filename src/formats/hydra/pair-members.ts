import { isEqual } from '../../model/equal.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { isNew, originalOf } from '../../model/lineage.js'
import { toPointer } from '../../model/pointer.js'
import { toText } from '../http/to-text.js'

/** A list's stored member: its plain data, and the IRI of the record that it is, if it has one. */
export interface Stored {
  data: unknown
  id: string | undefined
}

const NONE = -1

/**
 * For each value of an edited list, the index of the stored member that it is, or -1. To take one
 * record for another would overwrite it, so a value that could be either is refused.
 */
export function pairMembers(values: unknown[], stored: Stored[], path: string[]): number[] {
  const free = new Set(stored.keys())
  const places: (number | undefined)[] = values.map((value) => (isNew(value) ? NONE : undefined))
  const claim = (isSame: (value: unknown, member: Stored) => boolean) =>
    values.forEach((value, index) => {
      if (places[index] !== undefined) return
      const matches = (place: number) => free.has(place) && isSame(value, stored[place] as Stored)
      const place = matches(index) ? index : [...free].find(matches)
      if (place !== undefined && free.delete(place)) places[index] = place
    })

  claim((value, { id }) => id !== undefined && getOwn(value, '@id') === id)
  claim((value, { data }) => isEqual(originalOf(value), data))
  claim((value, { data }) => keyOf(value) !== undefined && keyOf(value) === keyOf(data))

  const isInOrder =
    values.length === stored.length &&
    places.every((place, index) => place === undefined || place === index)
  return values.map((value, index) => {
    if (places[index] !== undefined) return places[index]
    if (!isObject(value)) return isInOrder ? index : NONE
    // Where members have keys, one with another key or none is another record.
    const candidates = [...free].filter((place) => keyOf(stored[place]?.data) === undefined)
    if (candidates.length === 0 || '@id' in value) return NONE

    const likeness = (place: number) => sharedValues(value, stored[place]?.data)
    const best = Math.max(...candidates.map(likeness))
    const [closest = NONE, tied] = candidates.filter((place) => likeness(place) === best)
    const size = Object.keys(value).length
    const isEdited = isInOrder && candidates.includes(index) && likeness(index) === best
    const place =
      isEdited && (best > 0 || size === 1)
        ? index
        : tied === undefined && best * 2 > size
          ? closest
          : NONE
    if (place === NONE && best > 0 && stored[closest]?.id) {
      const message = 'It could be a new record or a changed one. Give a changed one its "@id"'
      throw new ValidationError(undefined, [{ pointer: toPointer([...path, index]), message }])
    }
    free.delete(place)
    return place
  })
}

function keyOf(value: unknown): string | undefined {
  const key = getOwn(value, 'id') ?? getOwn(value, 'uuid')
  return key === undefined || key === null ? undefined : toText(key)
}

function sharedValues(value: JsonObject, other: unknown): number {
  return Object.keys(value).filter((key) => isEqual(value[key], getOwn(other, key))).length
}
