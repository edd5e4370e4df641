import type { Schema } from '../../model/schema.js'
import type { Address } from '../address.js'
import type { Row, Table } from '../databases/store.js'

/** One version of a record. Its numbers have every digit. */
export type Entry = Row

/** What storage needs to know of a model. */
export interface StoredModel {
  readonly schema: Schema
  readonly address: Address
  readonly tableName: string
  readonly table: () => Promise<Table>
  urlOf(key: unknown): string
  prepare(given: unknown): Promise<Entry>
  needsKey(data: unknown): boolean
}
