import type { JsonObject } from '../model/json.js'
import type { Resource } from '../model/resource.js'
import { createCollection, type PageOptions, type StoredCollection } from './collection.js'
import { BATCH_SIZE, inBatches } from './databases/batches.js'
import { EVERYTHING, type Condition, type Order } from './databases/store.js'
import { dataOf } from './exact-json.js'
import { parseFilter, parsePath, type Filter } from './filter.js'
import type { Records } from './records.js'

/** An immutable query. Nothing is read until it is iterated, or a method that gives a promise is called. */
export interface QuerySet<T = JsonObject> extends AsyncIterable<Resource<T>> {
  filter(filter: Filter): QuerySet<T>
  /** Each call breaks the ties that the earlier ones leave. The key breaks the last. */
  sort(path: string, direction?: 'asc' | 'desc'): QuerySet<T>
  /** As an array's. It applies after every filter and sort, wherever it stands in the chain. */
  slice(start?: number, end?: number): QuerySet<T>
  /** As an array's. */
  at(index: number): Promise<Resource<T> | undefined>
  count(): Promise<number>
  /** Stores all of them, or none. */
  insert(list: Iterable<Partial<T> | Resource<T>>): Promise<Resource<T>[]>
  /** Deletes what it selects, and gives how many that was. */
  delete(): Promise<number>
  collection(options?: PageOptions): Promise<StoredCollection<T>>
}

interface Query {
  where: Condition
  order: Order[]
  slices: [start: number, end: number][]
}

export function createQuerySet<T>(
  records: Records,
  query: Query = { where: EVERYTHING, order: [], slices: [] },
): QuerySet<T> {
  const { where, order, slices } = query
  const derive = (changes: Partial<Query>) => createQuerySet<T>(records, { ...query, ...changes })
  const countAll = async () => (await records.table()).count(where)
  const select = async () => {
    const countsFromEnd = slices.flat().some((index) => index < 0)
    const { offset, size } = windowOf(slices, countsFromEnd ? await countAll() : Infinity)
    return { where, order, offset, limit: size === Infinity ? undefined : size }
  }

  // The ids are taken at once, so that writes in between cannot make a record skip or repeat.
  async function* batches() {
    const selection = await select()
    const ids = selection.limit === 0 ? [] : await (await records.table()).findIds(selection)
    yield* inBatches(ids)
  }

  const querySet: QuerySet<T> = {
    filter: (filter) => derive({ where: { op: 'and', of: [where, parseFilter(filter)] } }),
    sort(path, direction = 'asc') {
      if (direction !== 'asc' && direction !== 'desc') {
        throw new TypeError(`A sort's direction is "asc" or "desc", not "${String(direction)}"`)
      }
      return derive({
        order: [...order, { path: parsePath(path), descending: direction === 'desc' }],
      })
    },
    slice(start = 0, end = Infinity) {
      if (!Number.isSafeInteger(start) || !(Number.isSafeInteger(end) || end === Infinity)) {
        throw new TypeError(`A slice takes whole numbers, not ${start} and ${end}`)
      }
      return derive({ slices: [...slices, [start, end]] })
    },
    async at(index) {
      for await (const found of querySet.slice(index, index + 1 || Infinity)) return found
      return undefined
    },
    count: async () => windowOf(slices, await countAll()).size,
    async insert(list) {
      const entries = await records.insert([...list].map(dataOf))
      return entries.map((entry) => records.toResource<T>(entry))
    },
    async delete() {
      let deleted = 0
      for await (const ids of batches()) deleted += await records.removeIds(ids, where)
      return deleted
    },
    collection: (options) => createCollection(records, querySet, options),
    async *[Symbol.asyncIterator]() {
      const selection = await select()
      if (selection.limit && selection.limit <= BATCH_SIZE) {
        for (const entry of await records.find(selection)) yield records.toResource<T>(entry)
        return
      }
      for await (const ids of batches()) {
        const entries = new Map((await records.find({ ids, where })).map((each) => [each.id, each]))
        for (const id of ids) {
          const entry = entries.get(id)
          if (entry) yield records.toResource<T>(entry)
        }
      }
    },
  }
  return Object.freeze(querySet)
}

function windowOf(slices: Query['slices'], total: number) {
  let offset = 0
  let size = total
  for (const [start, end] of slices) {
    const place = (index: number) => (index < 0 ? Math.max(size + index, 0) : Math.min(index, size))
    offset += place(start)
    size = Math.max(place(end) - place(start), 0)
  }
  return { offset, size }
}
