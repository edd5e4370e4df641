import { isEqual } from '../../model/equal.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import { escapeKey } from '../databases/searchable.js'
import { isOneOf } from '../filter.js'
import type { Entry } from '../records.js'
import type { Endpoint, Input } from './endpoint.js'
import { invalid, refusal } from './refusal.js'
import { targetKeys } from './relations.js'

/** Refuses a new value that points at nothing, on each link with `mustExist`. */
export async function checkTargets(
  { relations }: Input,
  data: JsonObject,
  before?: JsonObject,
): Promise<void> {
  for (const relation of relations) {
    const { target, properties, mustExist } = relation
    const isUnchanged = properties.every((name) =>
      isEqual(getOwn(data, name), getOwn(before, name)),
    )
    if (!mustExist || isUnchanged) continue
    for (const key of targetKeys(relation, data)) {
      if (await target.read(key)) continue
      const message = `${target.urlOf(key)} does not exist`
      throw invalid([{ pointer: toPointer(properties.slice(0, 1)), message }])
    }
  }
}

/** Refuses to delete what a link with `mustExist` points at. */
export async function checkUnused(
  { referrers, records, noun }: Endpoint,
  { data }: Entry,
): Promise<void> {
  const values = records.address.keys.map((key) => getOwn(data, key))
  for (const { source, relation } of referrers.filter((each) => each.relation.mustExist)) {
    const of = relation.properties.map((name, at) => isOneOf([escapeKey(name)], [values[at]]))
    const count = await (await source.records.table()).count({ op: 'and', of })
    if (count === 0) continue
    const users =
      count === 1 ? `1 ${source.noun} refers` : `${count} ${source.title.toLowerCase()} refer`
    throw refusal(409, `This ${noun} cannot be deleted while ${users} to it`)
  }
}
