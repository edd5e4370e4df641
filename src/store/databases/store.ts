import type { JsonObject } from '../../model/json.js'

/** A database, as models use it. */
export interface Store {
  table(name: string): Promise<Table>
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

export function checkFormat(found: unknown, place: string): void {
  if (found === FORMAT) return
  throw new Error(
    typeof found === 'number' && found > FORMAT
      ? `${place} holds data in format ${found}, and this version of Relkit reads format ${FORMAT}. Upgrade Relkit to open it.`
      : `${place} has a format version that cannot be read, so it was left untouched.`,
  )
}
