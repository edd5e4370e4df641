import { asString, getOwn, type JsonObject } from '../../model/json.js'
import { inBatches } from './batches.js'
import { toDocument, toRow, type Document } from './documents.js'
import { sharedTables } from './shared-tables.js'
import { advanced, checkFormat, FORMAT, warn } from './store.js'
import type { Condition, Ledger, Order, Selection, Store, Table } from './store.js'
import { createTurns } from './turns.js'

/** What is used of the driver's `Db`, spelled out so that the driver stays optional, types and all. */
interface MongoDb {
  collection(name: string): MongoCollection
}

interface MongoCollection {
  find(filter: object, options?: object): { toArray(): Promise<JsonObject[]> }
  countDocuments(filter: object): Promise<number>
  insertMany(documents: readonly JsonObject[]): Promise<unknown>
  updateOne(filter: object, update: object, options: object): Promise<unknown>
  replaceOne(filter: object, document: object): Promise<{ matchedCount: number }>
  deleteMany(filter: object): Promise<{ deletedCount: number }>
  createIndex?(keys: Record<string, number>): Promise<unknown>
}

const DUPLICATE_KEY = 11000
const PRIMARY = { readPreference: 'primary' }

/** Keeps each model in the collection `relkit_<name>` of a `Db` from the `mongodb` driver. */
export function mongoStore(db: MongoDb): Store {
  const catalog = db.collection('relkit')
  const inTurn = createTurns()

  async function open(name: string) {
    const read = async () => (await catalog.find({ _id: name }, PRIMARY).toArray())[0]
    // Only where it is missing, so that a user who may only read can open the rest.
    if (!(await read()))
      await catalog.insertMany([{ _id: name, format: FORMAT }]).catch(unlessTaken)
    checkFormat((await read())?.format, `The collection relkit_${name}`)

    const ledger: Ledger = {
      readLabel: async () => asString((await read())?.label),
      writeLabel: (label) =>
        inTurn(
          name,
          async () => void (await catalog.updateOne({ _id: name }, { $set: { label } }, {})),
        ),
      // The counter is text, as a key may be longer than any of MongoDB's numbers.
      advance: (floor, count) =>
        inTurn(name, async () => {
          for (;;) {
            const entry = await read()
            if (!entry) throw new Error(`The collection "relkit" has lost its entry for "${name}"`)
            const counter = advanced(BigInt(asString(entry.counter) ?? 0), floor, count)
            const unchanged = { _id: name, counter: entry.counter ?? { $exists: false } }
            const change = { $set: { counter: String(counter) } }
            const result = await catalog.updateOne(unchanged, change, {})
            if (getOwn(result, 'matchedCount') !== 0) return counter
          }
        }),
    }
    return { ...mongoTable(db.collection(`relkit_${name}`), name), ledger }
  }

  return sharedTables(open, async () =>
    (await catalog.find({}, PRIMARY).toArray()).map(({ _id }) => String(_id)),
  )
}

function unlessTaken(error: unknown): void {
  if (getOwn(error, 'code') !== DUPLICATE_KEY) throw error
}

function mongoTable(collection: MongoCollection, name: string): Table {
  // MongoDB compares and writes a document in one step. FerretDB 1 takes two, and taking turns makes
  // up for that within one process.
  const inTurn = createTurns()
  const select = (selection: Selection, projection: object) => {
    const { order = [], offset = 0, limit = 0 } = selection
    const options = { projection, sort: toSort(order), skip: offset, limit }
    return collection.find(toFilter(selection), options).toArray() as Promise<Document[]>
  }

  return {
    find: async (selection) => (await select(selection, { data: 0 })).map(toRow),
    findIds: async (selection) => (await select(selection, { _id: 1 })).map(({ _id }) => _id),
    count: (where) => collection.countDocuments(toQuery(where)),
    async insert(rows) {
      try {
        await collection.insertMany(rows.map(toDocument))
        return true
      } catch (error) {
        // The rows before the one that failed were stored. Their revisions tell them from anyone else's.
        for (const some of inBatches(rows)) {
          await collection.deleteMany({
            _id: { $in: some.map(({ id }) => id) },
            revision: { $in: some.map(({ revision }) => revision) },
          })
        }
        unlessTaken(error)
        return false
      }
    },
    replace: ({ id, ...row }, revision) =>
      inTurn(
        id,
        async () => (await collection.replaceOne({ _id: id, revision }, row)).matchedCount === 1,
      ),
    remove(ids, where, revision) {
      const filter = { ...toFilter({ ids, where }), ...(revision && { revision }) }
      return inTurn(ids[0], async () => (await collection.deleteMany(filter)).deletedCount)
    },
    async index(keys) {
      for (const key of keys) {
        try {
          // One each way, as ties go by rising id in both.
          for (const way of [1, -1])
            await collection.createIndex?.({ [toField([key])]: way, _id: 1 })
        } catch (cause) {
          warn(`The collection relkit_${name} has no index on "${key}"`, cause)
        }
      }
    },
  }
}

function toFilter({ ids, where }: Selection): object {
  return { ...(ids && { _id: { $in: ids } }), ...toQuery(where) }
}

function toQuery(condition: Condition): object {
  if ('of' in condition) {
    const { op, of } = condition
    // The server refuses an empty list.
    if (of.length === 0) return op === 'or' ? { $nor: [{}] } : {}
    return { [`$${op}`]: of.map(toQuery) }
  }
  const at = (test: object) => ({ [toField(condition.path)]: test })
  switch (condition.op) {
    case 'exists':
      return at({ $exists: true })
    case 'in': {
      // `$eq` is the operator that is documented to match a whole array.
      const arrays = condition.values.filter(Array.isArray).map((value) => at({ $eq: value }))
      return { $or: [at({ $in: condition.values }), ...arrays] }
    }
    case 'matches':
      return at({ $regex: condition.pattern })
    default:
      return at({ [`$${condition.op}`]: condition.value })
  }
}

function toField(path: string[]): string {
  return path.length > 0 ? `data.${path.join('.')}` : '_id'
}

function toSort(order: Order[]): Record<string, number> {
  const sort: Record<string, number> = {}
  for (const { path, descending } of order) sort[toField(path)] ??= descending ? -1 : 1
  return { ...sort, _id: sort._id ?? 1 }
}
