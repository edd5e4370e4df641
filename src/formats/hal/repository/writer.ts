import { isEqual } from '../../../model/equal.js'
import { ValidationError } from '../../../model/errors/validation-error.js'
import type { FieldInit } from '../../../model/field.js'
import { getOwn, isObject, mapValues, toList, type JsonObject } from '../../../model/json.js'
import type { PatchOperation } from '../../../model/patch.js'
import { toPointer } from '../../../model/pointer.js'
import type { WritePart, Writer } from '../../../model/reading.js'
import { JSON_PATCH } from '../../http/patch-types.js'
import { matchMembers, rearrange } from './lists.js'

/** A record as it was described. Its fields have their values. */
export interface Stored {
  url: string
  fields: FieldInit[]
  /** The URL of each association, by its name. */
  associations: Map<string, string>
  /** The names of the lists that have no order. */
  sets: string[]
  takesJsonPatch: boolean
}

interface ListChange {
  /** The fields of an entry. */
  members: FieldInit[]
  was: JsonObject[]
  is: JsonObject[]
  keys: string[]
}

interface ListPlan {
  list: unknown[]
  moves: PatchOperation[]
}

const RELINKED = 'The server cannot change this in an entry that exists. Remove it and add another'
const UNMOVABLE = 'The server can only change these entries in place, and add or remove the last'
const UNORDERED =
  'The server keeps these entries in no order, so a change could reach the wrong one'

/**
 * How a repository reads a write. `PATCH` takes null as null, and merges objects by key and lists
 * of objects by position. `PUT` passes over associations.
 */
export function dialectOf(stored: Stored): Pick<Writer, 'patch' | 'divide'> {
  return {
    patch: (changes, before) =>
      mapValues(changes, (value, name) => replacing(getOwn(before, name), value)),
    divide(values, { role, method }) {
      if (role !== 'edit') return undefined
      return method === 'PUT' ? dividePut(stored, values) : dividePatch(stored, values)
    },
  }
}

/**
 * For associations that are only guessed to hold many. Given a list for one, the server drops it
 * and all that follows. So they go last, and then again as `text/uri-list`, which suits both.
 */
export function divideGuessed(guessed: string[]): Writer['divide'] {
  return (values, { role }) => {
    const names = guessed.filter((name) => Array.isArray(getOwn(values, name)))
    if (role !== 'create' || names.length === 0) return undefined
    const filled = names.filter((name) => toList(values[name]).length > 0)
    const order = [...Object.keys(values).filter((name) => !names.includes(name)), ...filled]
    return [
      { payload: Object.fromEntries(order.map((name) => [name, values[name]])) },
      ...filled.map((name) => linking(`./${name}`, values[name])),
    ]
  }
}

function linking(target: string, urls: unknown): WritePart {
  const method = urls === null ? 'DELETE' : 'PUT'
  return { method, target, contentType: 'text/uri-list', payload: toList(urls).join('\r\n') }
}

/** The whole value, with null for each key that has gone: right whether it is merged or not. */
function replacing(before: unknown, after: unknown): unknown {
  if (!isObject(before) || !isObject(after)) return after ?? null
  return mapValues({ ...before, ...after }, (_, key) =>
    replacing(getOwn(before, key), getOwn(after, key)),
  )
}

function dividePut({ fields, associations }: Stored, values: JsonObject): WritePart[] {
  const relinked = fields.flatMap(({ name, value }): WritePart | [] => {
    const [target, wanted] = [associations.get(name), getOwn(values, name)]
    if (!target || wanted === undefined || isEqual(wanted, value)) return []
    return linking(target, wanted)
  })
  return [{ payload: values }, ...relinked]
}

/** Values go first, as they are what a server may refuse, and then nothing has moved. */
function dividePatch(stored: Stored, values: JsonObject): WritePart[] {
  const moves: PatchOperation[] = []
  const aligned = (
    field: FieldInit | undefined,
    was: unknown,
    is: unknown,
    keys: string[],
  ): unknown => {
    if (isObject(is)) {
      return mapValues(is, (value, key) =>
        aligned(named(field?.fields, key), getOwn(was, key), value, [...keys, key]),
      )
    }
    if (!isObjects(was) || !isObjects(is)) return is
    const planned = planList(stored, { members: field?.item?.fields ?? [], was, is, keys })
    moves.push(...planned.moves)
    return planned.list
  }

  const before = (name: string) => named(stored.fields, name)
  const patch = mapValues(values, (value, name) =>
    aligned(before(name), before(name)?.value, value, [name]),
  )
  if (moves.length === 0) return [{ payload: patch }]
  const moving = { contentType: JSON_PATCH, payload: moves }
  const isOnlyMoves = Object.keys(patch).every((name) => isEqual(patch[name], before(name)?.value))
  return isOnlyMoves ? [moving] : [{ payload: patch }, moving]
}

/**
 * An entry's id and links stay at its position, whatever values are merged into it. So such entries
 * are changed where they stand, and moved or removed afterwards.
 */
function planList(stored: Stored, { members, was, is, keys }: ListChange): ListPlan {
  const refusal = (message: string, ...within: (string | number)[]) =>
    new ValidationError(stored.url, [{ pointer: toPointer([...keys, ...within]), message }])
  const links = members.filter(({ kind }) => kind === 'relation').map(({ name }) => name)
  const overwriting = (old: JsonObject | undefined, entry: JsonObject) => {
    const state = Object.entries(old ?? {}).filter(([key]) => !links.includes(key))
    return replacing(Object.fromEntries(state), entry)
  }

  const hasIdentity = links.length > 0 || !!named(members, 'id')
  const isSet = stored.sets.includes(keys.join('/'))
  if (is.length === 0 || (!hasIdentity && (isSet || !members.some(({ readOnly }) => readOnly))))
    return { list: is.map((entry, index) => overwriting(was[index], entry)), moves: [] }
  if (isSet && was.length > 1) throw refusal(UNORDERED)

  const list: unknown[] = [...was]
  const order = matchMembers(was, is).map((place, index) => {
    const entry = is[index] as JsonObject
    if (place === undefined) return list.push(entry) - 1
    const relinked = links.find((name) => name in entry && !isSame(entry[name], was[place]?.[name]))
    if (relinked) throw refusal(RELINKED, index, relinked)
    list[place] = overwriting(was[place], entry)
    return place
  })
  // To drop the last entries takes only a shorter list.
  if (order.every((place, index) => place === index))
    return { list: list.slice(0, order.length), moves: [] }
  if (isSet || !stored.takesJsonPatch) throw refusal(UNMOVABLE)
  return { list, moves: rearrange(keys, list.length, order) }
}

function named<F extends FieldInit>(fields: F[] | undefined, name: string): F | undefined {
  return fields?.find((field) => field.name === name)
}

function isObjects(value: unknown): value is JsonObject[] {
  return Array.isArray(value) && value.every(isObject)
}

function isSame(a: unknown, b: unknown): boolean {
  return isEqual(a ?? null, b ?? null)
}
