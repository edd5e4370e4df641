import { createSettings } from '../formats/http/settings.js'
import { withSchema } from '../formats/hyper-schema/with-schema.js'
import { localResource } from '../formats/read.js'
import { ValidationError } from '../model/errors/validation-error.js'
import { getOwn, isObject, type JsonObject } from '../model/json.js'
import type { ReadSettings } from '../model/reading.js'
import type { Resource } from '../model/resource.js'
import type { Schema } from '../model/schema.js'
import { stringifyJson } from '../model/stringify-json.js'
import { localSchema } from '../schema/load.js'
import { assertSound, validateStrictly } from '../schema/validation/strict.js'
import type { Action } from './action.js'
import { createAddress, nameOf, type Address } from './address.js'
import { EVERYTHING } from './databases/store.js'
import type { Condition, Selection, Store, Table } from './databases/store.js'
import { checkJson, copyExact, toPlain } from './exact-json.js'
import { propertyOf, withDefaults } from './properties.js'
import type { Scope } from './scope.js'
import { Counter } from './storage/counter.js'
import { createInsert, type Insert } from './storage/insert.js'
import { tableOpener, type StorageOptions } from './storage/open-table.js'
import { findEntries, randomId, toRow } from './storage/rows.js'
import type { Entry, StoredModel } from './storage/stored-model.js'

export type { Entry }

export const SETTINGS: ReadSettings = createSettings({})

/** One model's records, with their revisions: what models, query sets and the API are built on. */
export class Records implements StoredModel {
  readonly schema: Schema
  readonly address: Address
  readonly name: string
  readonly tableName: string
  readonly table: () => Promise<Table>
  /** Stores all of them, or none. */
  readonly insert: Insert
  /** The key's property, if the key is the store's to give. */
  readonly #generated: string | undefined
  readonly #counter: Counter | undefined

  constructor(
    readonly definition: JsonObject,
    store: Store,
    readonly actions: Record<string, Action>,
    storage: StorageOptions = {},
    readonly scope?: Scope,
  ) {
    this.schema = localSchema(definition)
    this.address = createAddress(this.schema)
    assertSound(this.schema, this.address.template)
    this.name = nameOf(this.address.collectionPath)
    this.tableName = storage.table ?? this.name
    this.table = tableOpener(this, store, storage)

    const [first = '', ...others] = this.address.keys
    const key = propertyOf(this.schema, first)
    this.#generated = others.length === 0 && key.keywords.readOnly === true ? first : undefined
    this.#counter = this.#generated && key.type === 'integer' ? new Counter(key) : undefined
    this.insert = createInsert(this, this.#counter)
  }

  urlOf(key: unknown): string {
    return this.address.origin + this.address.pathOf(key)
  }

  async find(selection: Selection): Promise<Entry[]> {
    return findEntries(await this.table(), selection)
  }

  async read(key: unknown): Promise<Entry | undefined> {
    return (await this.find({ ids: [this.address.idOf(key)], where: EVERYTHING }))[0]
  }

  /** Gives `undefined` if another write got in since `current` was read. */
  async replace(current: Entry, data: unknown): Promise<Entry | undefined> {
    const entry = await this.prepare(data)
    if (entry.id !== current.id)
      throw new TypeError(`${this.urlOf(current.data)} must keep its key`)
    return (await (await this.table()).replace(toRow(entry), current.revision)) ? entry : undefined
  }

  async remove(key: unknown, revision?: string): Promise<boolean> {
    return (await this.removeIds([this.address.idOf(key)], EVERYTHING, revision)) > 0
  }

  async removeIds(ids: string[], where: Condition, revision?: string): Promise<number> {
    const table = await this.table()
    await this.#counter?.pass(table)
    return table.remove(ids, where, revision)
  }

  /** Applies the defaults and validates. */
  async prepare(given: unknown): Promise<Entry> {
    const url = this.#describe(given)
    if (!isObject(given)) {
      throw new ValidationError(url, [{ pointer: '', message: 'A record must be an object' }])
    }
    checkJson(given, url)
    const data = withDefaults(this.schema, copyExact(given, url)) as JsonObject

    const errors = await validateStrictly(this.schema, data)
    if (errors.length > 0) throw new ValidationError(this.#describe(data), errors)
    return { id: this.address.idOf(data), revision: randomId(), json: stringifyJson(data), data }
  }

  /** True if the key is the store's to give: it is one `readOnly` property, and absent. */
  needsKey(data: unknown): boolean {
    return !!this.#generated && isObject(data) && getOwn(data, this.#generated) === undefined
  }

  toResource<T>({ json, data }: Entry): Resource<T> {
    const reading = withSchema({ data: toPlain(json) }, this.schema)
    return localResource({ ...reading, url: this.urlOf(data) }, SETTINGS) as Resource<T>
  }

  /** The URL for an error to name, when the key may be what is wrong. */
  #describe(data: unknown): string {
    try {
      return this.urlOf(data)
    } catch {
      return this.address.origin + this.address.template
    }
  }
}
