import type { Address } from '../address.js'
import { escapeKey } from '../databases/searchable.js'
import { warn, type Store, type Table } from '../databases/store.js'
import { createTurns } from '../databases/turns.js'
import { indexedProperties } from './indexed-properties.js'
import { labelPathOf, readLabel, writeLabel } from './label.js'
import { endsOf, fits, resolveMisfits, type Rekey } from './misfits.js'
import { checkNotMoved } from './moved-url.js'
import { endDefinitions, joinNeighbours, type Neighbours } from './neighbours.js'
import type { StoredModel } from './stored-model.js'

export interface StorageOptions {
  table?: string
  indexes?: string[]
  rekey?: Rekey
}

const inTurn = createTurns()

/** Gives a model's table, once it is sure that the model can reach all the records that are its own. */
export function tableOpener(
  records: StoredModel,
  store: Store,
  options: StorageOptions,
): () => Promise<Table> {
  const { tableName, address, schema } = records
  const isNamed = options.table !== undefined
  if (isNamed && !/^[\p{L}\d_-]+$/u.test(tableName)) {
    throw new TypeError(`A table's name takes letters, digits, "_" and "-", not "${tableName}"`)
  }
  const indexed = indexedProperties(schema, address, options.indexes).map(escapeKey)
  const neighbours = joinNeighbours({ store, tableName, address })
  const checks = new WeakMap<object, Promise<void>>()
  const once = (subject: object, check: () => Promise<void>) => {
    const checking =
      checks.get(subject) ??
      check().catch((error: unknown) => {
        checks.delete(subject)
        throw error
      })
    checks.set(subject, checking)
    return checking
  }

  return async () => {
    await once(records, async () => {
      endDefinitions()
      if (!isNamed) await checkNotMoved(records, store, neighbours)
    })
    const table = await store.table(tableName)
    // A folder that is opened again has new ledgers, and may hold other records.
    await once(table.ledger ?? store, async () => {
      const adopting = () => adopt(records, table, options, neighbours)
      // Of two models that open one table, the second must see the label of the first.
      await (table.ledger ? inTurn(table.ledger, adopting) : adopting())
      if (indexed.length > 0) await table.index?.(indexed)
    })
    return table
  }
}

async function adopt(
  records: StoredModel,
  table: Table,
  { table: named, rekey }: StorageOptions,
  neighbours: Neighbours,
): Promise<void> {
  const { tableName, address } = records
  const ends = await endsOf(table)
  const label = (await readLabel(table)) ?? { isInherited: ends.length > 0 || undefined }
  const path = named === undefined ? labelPathOf(address) : label.path
  const isAnothers = label.path !== undefined && label.path !== path
  if (isAnothers && !label.isInherited) {
    throw new Error(
      `The table "${tableName}" holds the records of ${label.path}, and ${path} would share it. Give the model a "table" of its own, or table: "${tableName}" if these are its records.`,
    )
  }
  // Models that a release put in one table go on as they did, as nothing says whose each record is.
  const hasRival = isAnothers || neighbours.sharers().some((other) => differ(other, address))
  const isShared = table.isShared || (label.isInherited && hasRival)
  const unchecked = { ...label, key: undefined, path: label.path ?? path }
  if (isShared) {
    const sharing = `${address.template} shares the table "${tableName}" with another model`
    if (rekey) throw new Error(`${sharing}, whose records "rekey" would move too`)
    warn(sharing, 'to part them, copy its records to a model with a "table" of its own')
    return writeLabel(table, unchecked)
  }

  // With no ledger to remember a scan by, one is made only on evidence or on request.
  const isInDoubt = table.ledger ? label.key !== address.keyShape : rekey !== undefined
  const needsScan = isInDoubt || !ends.every((entry) => fits(records, entry))
  if (!needsScan && label.path === unchecked.path) return
  // A move that is cut short leaves a table that fits neither key.
  if (needsScan && rekey) await writeLabel(table, unchecked)
  if (needsScan) await resolveMisfits(records, table, rekey)
  await writeLabel(table, { ...unchecked, key: address.keyShape })
}

function differ(a: Address, b: Address): boolean {
  return a.keyShape !== b.keyShape || labelPathOf(a) !== labelPathOf(b)
}
