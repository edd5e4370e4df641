import type { Order, Row } from './store.js'

/** A row as NeDB and MongoDB hold it. */
export type Document = Omit<Row, 'id'> & { _id: string }

export function toDocument({ id, ...row }: Row): Document {
  return { _id: id, ...row }
}

export function toRow({ _id, ...document }: Document): Row {
  return { id: _id, ...document }
}

export function toField(path: string[]): string {
  return path.length > 0 ? `data.${path.join('.')}` : '_id'
}

export function toSort(order: Order[]): Record<string, number> {
  const sort: Record<string, number> = {}
  for (const { path, descending } of order) sort[toField(path)] ??= descending ? -1 : 1
  return { ...sort, _id: sort._id ?? 1 }
}
