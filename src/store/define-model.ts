import type { JsonObject } from '../model/json.js'
import type { Resource } from '../model/resource.js'
import type { Action } from './action.js'
import type { PageOptions, StoredCollection } from './collection.js'
import { embeddedStore } from './databases/embedded-store.js'
import type { Store } from './databases/store.js'
import { ResourceExistsError } from './errors/resource-exists-error.js'
import { ResourceNotFoundError } from './errors/resource-not-found-error.js'
import { dataOf, withDigitsOf } from './exact-json.js'
import { createQuerySet, type QuerySet } from './query-set.js'
import { Records, type Entry } from './records.js'
import type { Scope } from './scope.js'

export interface ModelOptions<T = JsonObject> {
  /** A JSON Hyper-Schema. Its `self` link gives the key and the URL. */
  schema: JsonObject
  /** A new in-memory store by default. */
  store?: Store
  /** Where in the store the records are. By default it follows from the collection's URL. */
  table?: string
  /** Top-level properties to filter and sort by quickly. Relations are always indexed. */
  indexes?: string[]
  /** After a change of key: gives each record that does not fit the new key as it is to be stored. */
  rekey?: (record: JsonObject) => JsonObject | Promise<JsonObject>
  /** What the API offers on a record, by name. */
  actions?: Record<string, Action<NoInfer<T>>>
  /** Narrows what the API reads and writes to the records of one request, by a filter. */
  scope?: Scope
}

export interface Model<T = JsonObject> {
  /** From the collection's URL: `books`. */
  readonly name: string
  insert(data: Partial<T> | Resource<T>): Promise<Resource<T>>
  /** Replaces the record with this key, or inserts it unless `upsert` is false. */
  save(data: Partial<T> | Resource<T>, options?: { upsert?: boolean }): Promise<Resource<T>>
  load(key: Partial<T> | Resource<T>): Promise<Resource<T>>
  exists(key: Partial<T> | Resource<T>): Promise<boolean>
  delete(key: Partial<T> | Resource<T>): Promise<void>
  query(): QuerySet<T>
  collection(options?: PageOptions): Promise<StoredCollection<T>>
}

const recordsByModel = new WeakMap<object, Records>()

export function defineModel<T = JsonObject>(options: ModelOptions<T>): Model<T> {
  const { schema, store = embeddedStore(), actions = {}, scope } = options
  const records = new Records(schema, store, actions as Record<string, Action>, options, scope)
  const insert = async (data: unknown) => (await records.insert([data]))[0] as Entry

  const model: Model<T> = {
    name: records.name,
    insert: async (data) => records.toResource(await insert(dataOf(data))),
    async save(given, { upsert = true } = {}) {
      const data = dataOf(given)
      if (upsert && records.needsKey(data)) return records.toResource(await insert(data))
      const { data: complete } = await records.prepare(data)
      for (;;) {
        const current = await records.read(complete)
        if (!current && !upsert) throw new ResourceNotFoundError(records.urlOf(complete))
        const saved = current
          ? await records.replace(current, withDigitsOf(current.json, complete))
          : await insert(complete).catch(unlessExists)
        if (saved) return records.toResource(saved)
      }
    },
    async load(key) {
      const entry = await records.read(dataOf(key))
      if (!entry) throw new ResourceNotFoundError(records.urlOf(dataOf(key)))
      return records.toResource(entry)
    },
    exists: async (key) => (await records.read(dataOf(key))) !== undefined,
    async delete(key) {
      const wasThere = await records.remove(dataOf(key))
      if (!wasThere) throw new ResourceNotFoundError(records.urlOf(dataOf(key)))
    },
    query: () => createQuerySet(records),
    collection: (page) => model.query().collection(page),
  }
  recordsByModel.set(model, records)
  return model
}

export function recordsOf(model: object): Records {
  const records = recordsByModel.get(model)
  if (!records) throw new TypeError('Expected a model made by defineModel')
  return records
}

function unlessExists(error: unknown): undefined {
  if (!(error instanceof ResourceExistsError)) throw error
}
