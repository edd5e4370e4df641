import { asString, getOwn } from '../../model/json.js'
import type { Address } from '../address.js'
import type { Table } from '../databases/store.js'

/** What a table's ledger says of the model that last opened it. */
export interface Label {
  /** The `keyShape` that every record was found to fit. */
  key?: string
  /** The collection that the table is named after. */
  path?: string
  /** It had records before it had a label, from a release in which models could share a table. */
  isInherited?: true
}

export async function readLabel({ ledger }: Table): Promise<Label | undefined> {
  const text = await ledger?.readLabel()
  if (text === undefined) return undefined
  const label: unknown = JSON.parse(text)
  return {
    key: asString(getOwn(label, 'key')),
    path: asString(getOwn(label, 'path')),
    isInherited: getOwn(label, 'isInherited') === true || undefined,
  }
}

export async function writeLabel({ ledger }: Table, label: Label): Promise<void> {
  // A database that can only be read is checked anew each time.
  await ledger?.writeLabel(JSON.stringify(label)).catch(() => {})
}

/** `/books/` is `/books`, but `/a/b`, `/a.b` and `/a-b`, which give one name, are all different. */
export function labelPathOf({ collectionPath }: Address): string {
  return `/${collectionPath.split('/').filter(Boolean).join('/')}`
}
