import type { JsonObject } from '../../model/json.js'
import { toSearchable } from '../databases/searchable.js'
import type { Row, Selection, Table } from '../databases/store.js'
import { parseExact } from '../exact-json.js'
import type { Entry } from './stored-model.js'

export async function findEntries(table: Table, selection: Selection): Promise<Entry[]> {
  const rows = await table.find(selection)
  return rows.map((row) => ({ ...row, data: parseExact(row.json, row.id) as JsonObject }))
}

export function toRow(entry: Entry): Row {
  return { ...entry, data: toSearchable(entry.data) as JsonObject }
}

/** `randomUUID` is missing from pages that are not served over HTTPS. */
export function randomId(): string {
  const words = crypto.getRandomValues(new Uint32Array(3))
  return [...words].map((word) => word.toString(16).padStart(8, '0')).join('')
}
