import type { Row } from './store.js'

/** A row as NeDB and MongoDB hold it. */
export type Document = Omit<Row, 'id'> & { _id: string }

export function toDocument({ id, ...row }: Row): Document {
  return { _id: id, ...row }
}

export function toRow({ _id, ...document }: Document): Row {
  return { id: _id, ...document }
}
