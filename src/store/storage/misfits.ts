// A misfit is a stored record that is not under the id that the model's key gives it, and so could be
// listed but never loaded. A change to the name, the parts or the type of a key makes them.
import type { JsonObject } from '../../model/json.js'
import { inBatches } from '../databases/batches.js'
import { EVERYTHING, type Table } from '../databases/store.js'
import { toPlain, withDigitsOf } from '../exact-json.js'
import { findEntries, toRow } from './rows.js'
import type { Entry, StoredModel } from './stored-model.js'

export type Rekey = (record: JsonObject) => unknown

interface Move {
  from: Entry
  to: Entry
}

export function fits({ address }: StoredModel, { id, data }: Entry): boolean {
  return address.isKey(data) && address.idOf(data) === id
}

/** The first record and the last, which cost no scan. */
export async function endsOf(table: Table): Promise<Entry[]> {
  const end = (descending: boolean) =>
    table.findIds({ where: EVERYTHING, order: [{ path: [], descending }], limit: 1 })
  const ids = [...new Set([...(await end(false)), ...(await end(true))])]
  return ids.length > 0 ? findEntries(table, { ids, where: EVERYTHING }) : []
}

/** Reads the whole table. Throws at the first misfit, unless `rekey` says where each belongs. */
export async function resolveMisfits(
  records: StoredModel,
  table: Table,
  rekey?: Rekey,
): Promise<void> {
  const moves = new Map<string, Move>()
  for (const ids of inBatches(await table.findIds({ where: EVERYTHING }))) {
    for (const from of await findEntries(table, { ids, where: EVERYTHING })) {
      if (fits(records, from)) continue
      if (!rekey) throw new Error(explain(records, from))
      const to = await moved(records, from, rekey)
      const rival = moves.get(to.id)?.from
      if (rival) throw refusal(records, from, `${keyOf(rival)} would get the same key`)
      moves.set(to.id, { from, to })
    }
  }

  for (const ids of inBatches([...moves.keys()])) {
    for (const there of await findEntries(table, { ids, where: EVERYTHING })) {
      const { from, to } = moves.get(there.id) as Move
      // The same text is this very record, copied by a run that was cut short.
      if (there.json !== to.json) throw refusal(records, from, `${keyOf(there)} has its new key`)
    }
  }
  for (const batch of inBatches([...moves.values()])) {
    const outcomes = await Promise.allSettled(batch.map((each) => move(records, table, each)))
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason
  }
}

async function moved(records: StoredModel, from: Entry, rekey: Rekey): Promise<Entry> {
  try {
    return await records.prepare(withDigitsOf(from.json, await rekey(toPlain(from.json))))
  } catch (cause) {
    throw refusal(records, from, cause instanceof Error ? cause.message : String(cause), cause)
  }
}

/** The old record goes only once the new one is there, and only if it has not changed since. */
async function move(records: StoredModel, table: Table, { from, to }: Move): Promise<void> {
  const read = async ({ id }: Entry) => (await table.find({ ids: [id], where: EVERYTHING }))[0]
  const isCopied = (await table.insert([toRow(to)])) || (await read(to))?.json === to.json
  if (isCopied) await table.remove([from.id], EVERYTHING, from.revision)
  if (await read(from)) throw refusal(records, from, 'another process is writing to the table')
}

function explain({ address, tableName }: StoredModel, entry: Entry): string {
  const cause = address.isKey(entry.data)
    ? 'was stored under a key of another name or type'
    : `has no valid ${address.keys.join(' and ')}`
  return `The table "${tableName}" does not fit the key of ${address.template}: the record ${keyOf(entry)} ${cause}. Restore the model's earlier key, or give it a "rekey" function to move such records. Nothing was changed.`
}

function refusal({ tableName }: StoredModel, entry: Entry, reason: string, cause?: unknown): Error {
  const message = `"rekey" cannot move the record ${keyOf(entry)} of the table "${tableName}": ${reason}`
  return new Error(message, { cause })
}

function keyOf({ id }: Entry): string {
  return `"${id.slice(1).replaceAll(' ', '')}"`
}
