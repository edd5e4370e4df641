import { getOwn } from '../../model/json.js'
import { parsePointer, valueAt } from '../../model/pointer.js'
import { narrow } from '../../schema/narrow.js'
import type { SchemaView } from '../../schema/view.js'

/** A value in a document, with the schema that applies to it there. */
export class Place {
  readonly #declared: SchemaView
  #schema: SchemaView | undefined

  constructor(
    schema: SchemaView,
    readonly data: unknown,
    readonly parent?: Place,
    readonly key?: string,
  ) {
    this.#declared = schema
  }

  get schema(): SchemaView {
    return (this.#schema ??= narrow(this.#declared, this.data))
  }

  /** Gives `undefined` where the data or the schema ends. */
  at(keys: readonly string[]): Place | undefined {
    return keys.reduce<Place | undefined>((place, key) => {
      const data = valueAt(place?.data, [key])
      const schema =
        data === undefined ? undefined : place?.schema.member(key, Array.isArray(place.data))
      return schema && new Place(schema, data, place, key)
    }, this)
  }

  /** The keys that lead here from the top of the document. */
  get keys(): string[] {
    return this.parent ? [...this.parent.keys, this.key ?? ''] : []
  }

  /** The keys that a JSON Pointer names, or a Relative JSON Pointer that starts here. */
  locate(pointer: string): string[] | undefined {
    const [, levels, rest] = /^(\d+)?(#|\/.*|)$/s.exec(pointer) ?? []
    const { keys } = this
    if (rest === undefined || Number(levels) > keys.length) return undefined
    const start = levels === undefined ? [] : keys.slice(0, keys.length - Number(levels))
    return [...start, ...parsePointer(rest)]
  }

  /** The value that such a pointer names. A relative one that ends in `#` names a key or an index. */
  read(pointer: string): unknown {
    const keys = this.locate(pointer)
    if (/^\d+#$/.test(pointer)) return keys?.at(-1)
    return keys && valueAt(this.#top.data, keys)
  }

  /** The places directly within this one. */
  members(): Place[] {
    const keys = typeof this.data === 'object' ? Object.keys(this.data ?? {}) : []
    return keys.flatMap((key) => (getOwn(this.data, key) === null ? [] : (this.at([key]) ?? [])))
  }

  get #top(): Place {
    return this.parent ? this.parent.#top : this
  }
}
