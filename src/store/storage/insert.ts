import { toNumber } from '../../model/exact-number.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { advanced, EVERYTHING } from '../databases/store.js'
import { createTurns } from '../databases/turns.js'
import { ResourceExistsError } from '../errors/resource-exists-error.js'
import type { Counter } from './counter.js'
import { randomId, toRow } from './rows.js'
import type { Entry, StoredModel } from './stored-model.js'

export type Insert = (list: unknown[]) => Promise<Entry[]>

/** Stores all the records or none, and gives a key to each that needs one. */
export function createInsert(records: StoredModel, counter: Counter | undefined): Insert {
  const [name = ''] = records.address.keys
  const inTurn = createTurns()

  const prepareAll = async (list: unknown[], nextKey: () => unknown) => {
    const entries = new Map<string, Entry>()
    for (const data of list) {
      const key = records.needsKey(data) && { [name]: nextKey() }
      const entry = await records.prepare(key ? { ...key, ...(data as JsonObject), ...key } : data)
      if (entries.has(entry.id)) throw new ResourceExistsError(records.urlOf(entry.data))
      entries.set(entry.id, entry)
    }
    return [...entries.values()]
  }

  /** Gives the entry whose key is taken, if there is one. */
  const store = async (entries: Entry[]): Promise<Entry | undefined> => {
    const table = await records.table()
    const ids = entries.map(({ id }) => id)
    await counter?.pass(table, counter.highestOf(entries.map(({ data }) => getOwn(data, name))))
    // A record that was in the way may be gone by the time it is looked for.
    for (let attempt = 0; attempt < 5; attempt++) {
      if (entries.length === 0 || (await table.insert(entries.map(toRow)))) return undefined
      const [taken] = await table.findIds({ ids, where: EVERYTHING, limit: 1 })
      if (taken) return entries[ids.indexOf(taken)]
    }
    throw new Error(`${records.urlOf(entries[0]?.data)} breaks a unique index of the database`)
  }

  const insertNumbered = async (list: unknown[], keys: Counter) => {
    const count = list.filter((data) => records.needsKey(data)).length
    const after = (last: bigint) => prepareAll(list, () => toNumber(String(++last)))
    let floor = keys.highestOf(list.map((data) => getOwn(data, name)))
    for (;;) {
      // In turn, so that keys rise in the order of the calls.
      const { entries, start, storing } = await inTurn(name, async () => {
        const table = await records.table()
        // Validating comes first, so that an invalid record uses up no key.
        const expected = await keys.peek(table, floor)
        const prepared = await after(expected)
        const start = await keys.take(table, expected, count)
        const entries = start === expected ? prepared : await after(start)
        const storing = store(entries)
        // With no counter, the next key follows from this record. With one, they can share a flush.
        if (!table.ledger) await storing
        return { entries, start, storing }
      })
      const taken = await storing
      if (!taken) return entries
      if (!records.needsKey(list[entries.indexOf(taken)])) throw exists(taken)
      floor = advanced(await keys.highestIn(await records.table()), start + 1n, 0)
    }
  }

  const exists = ({ data }: Entry) => new ResourceExistsError(records.urlOf(data))

  return async (list) => {
    if (counter && list.some((data) => records.needsKey(data))) return insertNumbered(list, counter)
    const entries = await prepareAll(list, randomId)
    const taken = await store(entries)
    if (taken) throw exists(taken)
    return entries
  }
}
