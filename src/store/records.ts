import { withSchema } from '../formats/hyper-schema/with-schema.js'
import { localResource } from '../formats/read.js'
import { createSettings } from '../formats/settings.js'
import { ValidationError } from '../model/errors/validation-error.js'
import { toNumber } from '../model/exact-number.js'
import { getOwn, isObject, type JsonObject } from '../model/json.js'
import type { ReadSettings } from '../model/reading.js'
import type { Resource } from '../model/resource.js'
import type { Schema } from '../model/schema.js'
import { stringifyJson } from '../model/stringify-json.js'
import { localSchema } from '../schema/load.js'
import type { Action } from './action.js'
import { createAddress, type Address } from './address.js'
import { escapeKey, toSearchable } from './databases/searchable.js'
import { EVERYTHING, type Row, type Selection, type Store, type Table } from './databases/store.js'
import { ResourceExistsError } from './errors/resource-exists-error.js'
import { checkJson, copyExact, parseExact, toPlain } from './exact-json.js'
import { propertyOf, withDefaults } from './properties.js'

/** One version of a record. Its numbers have every digit. */
export type Entry = Row

export const SETTINGS: ReadSettings = createSettings({})

/** One model's records, with their revisions: what models, query sets and the API are built on. */
export class Records {
  readonly schema: Schema
  readonly address: Address
  readonly name: string
  readonly #store: Store
  #numbering: Promise<unknown> = Promise.resolve()

  constructor(
    readonly definition: JsonObject,
    store: Store,
    readonly actions: Record<string, Action>,
  ) {
    this.schema = localSchema(definition)
    this.address = createAddress(this.schema)
    this.name = (decodeURI(this.address.collectionPath).match(/[\p{L}\d_-]+/gu) ?? []).join('-')
    this.#store = store
  }

  table(): Promise<Table> {
    return this.#store.table(this.name)
  }

  urlOf(key: unknown): string {
    return this.address.origin + this.address.pathOf(key)
  }

  async find(selection: Selection): Promise<Entry[]> {
    const rows = await (await this.table()).find(selection)
    return rows.map((row) => ({ ...row, data: parseExact(row.json, row.id) as JsonObject }))
  }

  async read(key: unknown): Promise<Entry | undefined> {
    return (await this.find({ ids: [this.address.idOf(key)], where: EVERYTHING }))[0]
  }

  /** Stores all of them, or none. */
  async insert(list: unknown[]): Promise<Entry[]> {
    if (!list.some((data) => this.needsKey(data))) return this.#insert(list)
    // In turn, so that only another process can take the same number.
    const result = this.#numbering.then(() => this.#insertWithKeys(list))
    this.#numbering = result.catch(() => {})
    return result
  }

  /** Gives `undefined` if another write got in since `current` was read. */
  async replace(current: Entry, data: unknown): Promise<Entry | undefined> {
    const entry = await this.prepare(data)
    if (entry.id !== current.id)
      throw new TypeError(`${this.urlOf(current.data)} must keep its key`)
    return (await (await this.table()).replace(toRow(entry), current.revision)) ? entry : undefined
  }

  async remove(key: unknown, revision?: string): Promise<boolean> {
    return (await (await this.table()).remove([this.address.idOf(key)], EVERYTHING, revision)) > 0
  }

  /** Applies the defaults and validates. */
  async prepare(given: unknown): Promise<Entry> {
    const url = this.#describe(given)
    if (!isObject(given)) {
      throw new ValidationError(url, [{ pointer: '', message: 'A record must be an object' }])
    }
    checkJson(given, url)
    const data = withDefaults(this.schema, copyExact(given, url)) as JsonObject

    const errors = await this.schema.validate(data)
    if (errors.length > 0) throw new ValidationError(this.#describe(data), errors)
    return { id: this.address.idOf(data), revision: randomId(), json: stringifyJson(data), data }
  }

  /** True if the key is the store's to give: it is one `readOnly` property, and absent. */
  needsKey(data: unknown): boolean {
    const [name = '', ...others] = this.address.keys
    const isAbsent = others.length === 0 && isObject(data) && getOwn(data, name) === undefined
    return isAbsent && propertyOf(this.schema, name).keywords.readOnly === true
  }

  toResource<T>({ json, data }: Entry): Resource<T> {
    const reading = withSchema({ data: toPlain(json) }, this.schema)
    return localResource({ ...reading, url: this.urlOf(data) }, SETTINGS) as Resource<T>
  }

  async #insert(list: unknown[]): Promise<Entry[]> {
    const entries = new Map<string, Entry>()
    for (const data of list) {
      const entry = await this.prepare(data)
      if (entries.has(entry.id)) throw new ResourceExistsError(this.urlOf(entry.data))
      entries.set(entry.id, entry)
    }
    const table = await this.table()
    const all = [...entries.values()]
    // A record that was in the way may be gone by the time it is looked for.
    for (let attempt = 0; attempt < 5; attempt++) {
      if (all.length === 0 || (await table.insert(all.map(toRow)))) return all
      const [taken] = await table.findIds({ ids: [...entries.keys()], where: EVERYTHING, limit: 1 })
      if (taken) throw new ResourceExistsError(this.urlOf(entries.get(taken)?.data))
    }
    throw new Error(`${this.urlOf(all[0]?.data)} breaks a unique index of the database`)
  }

  async #insertWithKeys(list: unknown[]): Promise<Entry[]> {
    const [name = ''] = this.address.keys
    const isNumbered = propertyOf(this.schema, name).type === 'integer'
    for (;;) {
      let last = isNumbered ? await this.#highest(name, list) : 0n
      const given = new Set<string | undefined>()
      const keyed = list.map((data) => {
        if (!this.needsKey(data)) return data
        const key = { [name]: isNumbered ? toNumber(String(++last)) : randomId() }
        given.add(this.urlOf(key))
        return { ...key, ...(data as JsonObject), ...key }
      })
      try {
        return await this.#insert(keyed)
      } catch (error) {
        if (!(error instanceof ResourceExistsError && given.has(error.url))) throw error
      }
    }
  }

  async #highest(name: string, list: unknown[]): Promise<bigint> {
    const order = [{ path: [], descending: true }]
    const [last] = await this.find({
      where: { op: 'gt', path: [escapeKey(name)], value: 0 },
      order,
      limit: 1,
    })
    return [last?.data, ...list]
      .map((data) => String(getOwn(data, name)))
      .filter((text) => /^\d+$/.test(text))
      .reduce((highest, text) => (BigInt(text) > highest ? BigInt(text) : highest), 0n)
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

function toRow(entry: Entry): Row {
  return { ...entry, data: toSearchable(entry.data) as JsonObject }
}

/** `randomUUID` is missing from pages that are not served over HTTPS. */
function randomId(): string {
  const words = crypto.getRandomValues(new Uint32Array(3))
  return [...words].map((word) => word.toString(16).padStart(8, '0')).join('')
}
