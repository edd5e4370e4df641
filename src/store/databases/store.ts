import type { JsonObject } from '../../model/json.js'

/** A database, as models use it. */
export interface Store {
  table(name: string): Promise<Table>
  /** The tables that exist. It creates nothing. */
  names?(): Promise<string[]>
}

export interface Table {
  find(selection: Selection): Promise<Pick<Row, 'id' | 'revision' | 'json'>[]>
  findIds(selection: Selection): Promise<string[]>
  count(where: Condition): Promise<number>
  /** Stores every row, or none if an id is taken. */
  insert(rows: Row[]): Promise<boolean>
  /** Replaces the row with this id, in one step and only if it is still at `revision`. */
  replace(row: Row, revision: string): Promise<boolean>
  /** Removes the rows with these ids that still match, and are still at `revision` if it is given. */
  remove(ids: string[], where: Condition, revision?: string): Promise<number>
  /** Asks for indexes on these keys of `data`. They change the cost of a query, never its result. */
  index?(keys: string[]): Promise<void>
  ledger?: Ledger
  /** True if another name leads to the same rows. */
  isShared?: boolean
}

/** What a table remembers besides its rows. It is one object for as long as the table is open. */
export interface Ledger {
  /** Text by which a model knows the table again. */
  readLabel(): Promise<string | undefined>
  writeLabel(label: string): Promise<void>
  /** In one step, raises the counter to at least `floor`, adds `count`, and gives the result. */
  advance(floor: bigint, count: number): Promise<bigint>
}

export interface Row {
  id: string
  /** New on every write. */
  revision: string
  /** The record as text, which no database reorders or rounds. */
  json: string
  /** The copy that conditions and sorts look at. */
  data: JsonObject
}

export interface Selection {
  ids?: string[]
  where: Condition
  /** Ties, and a selection with no order, go by id. */
  order?: Order[]
  offset?: number
  /** Never 0, which some databases take for no limit. */
  limit?: number
}

export interface Order {
  /** Empty for the id. */
  path: string[]
  descending: boolean
}

/** A test on a path holds if it holds for the value there or, in an array, for any member. */
export type Condition =
  | { op: 'and' | 'or' | 'nor'; of: Condition[] }
  | { op: 'exists'; path: string[] }
  | { op: 'in'; path: string[]; values: unknown[] }
  | { op: 'gt' | 'gte' | 'lt' | 'lte'; path: string[]; value: string | number }
  | { op: 'matches'; path: string[]; pattern: string }

export const EVERYTHING: Condition = { op: 'and', of: [] }

/** Raise it with any change to what a `Row` holds, and teach each database to open the old one. */
export const FORMAT = 1

export function checkFormat(found: unknown, place: string, newest = FORMAT): number {
  const isVersion = typeof found === 'number' && Number.isInteger(found) && found >= 1
  if (isVersion && found <= newest) return found
  throw new Error(
    isVersion
      ? `${place} holds data in format ${found}, and this version of Relkit reads up to format ${newest}. Upgrade Relkit to open it.`
      : `${place} has a format version that cannot be read, so it was left untouched.`,
  )
}

/** The conditions that must all hold. There are none in one that selects everything. */
export function partsOf(condition: Condition): Condition[] {
  if (!('of' in condition)) return [condition]
  const { op, of } = condition
  return op === 'and' || (op === 'or' && of.length === 1) ? of.flatMap(partsOf) : [condition]
}

export function isScalar(value: unknown): value is string | number | boolean {
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean'
}

export function advanced(counter: bigint, floor: bigint, count: number): bigint {
  return (counter > floor ? counter : floor) + BigInt(count)
}

/** Tells of something that makes the store slower or less careful, and does not stop it. */
export function warn(message: string, cause: unknown): void {
  console.warn(`Relkit: ${message} (${cause instanceof Error ? cause.message : String(cause)})`)
}
