import type { JsonObject } from '../model/json.js'

/** Something that the API lets a client do to a record, besides editing it. */
export interface Action<T = JsonObject> {
  title?: string
  /** The input that it asks for. Its `links` make pickers, as a model's do. */
  schema?: JsonObject
  /** Whether a record in this state allows it. Otherwise it is neither offered nor accepted. */
  when?(data: T): boolean
  /** The properties to set, or to remove with `undefined`. Runs again if another write gets in first. */
  change(data: T, input: JsonObject): Partial<T> | Promise<Partial<T>>
  /** Runs once the change is stored. The place for side effects. */
  after?(data: T, input: JsonObject): unknown
}
