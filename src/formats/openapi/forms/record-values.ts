import { isEqual } from '../../../model/equal.js'
import { ValidationError } from '../../../model/errors/validation-error.js'
import { getOwn, setOwn, toList, type JsonObject } from '../../../model/json.js'
import { toPointer } from '../../../model/pointer.js'
import type { SchemaView } from '../../../schema/view.js'
import { heldValue, isBetterLeftOut, sourceOf, UNKNOWN } from './as-written.js'
import {
  hasDefault,
  isNullable,
  propertiesOf,
  requiredNames,
  solid,
  writableNames,
} from './shapes.js'

const SECRET = /pass(word|phrase|wd)|secret|token/i

/** One version of a record, seen through the schema of a request that writes it. */
export class RecordValues {
  /** What the record holds for each of the request's properties, where it shows that. */
  readonly held: JsonObject = {}
  /** The properties that it shows in a shape that cannot be written. */
  readonly unclear: string[] = []

  constructor(
    readonly record: JsonObject,
    readonly written: SchemaView,
    /** The schema that the record is read by, if the document has one. */
    readonly shown: SchemaView | undefined,
  ) {
    for (const name of writableNames(written)) {
      const value = heldValue(name, record, written, shown)
      if (value === UNKNOWN) this.unclear.push(name)
      else if (value !== undefined) setOwn(this.held, name, value)
    }
  }

  /** True if the value of a property was the server's, in either shape. */
  isStored(name: string, value: unknown): boolean {
    return [this.record, this.held].some((its) => isEqual(value, getOwn(its, name)))
  }

  changesIn(values: JsonObject): JsonObject {
    return Object.fromEntries(
      Object.entries(values).filter(([name, its]) => !this.isStored(name, its)),
    )
  }

  /** True if the schema that the record is read by promises a value. */
  isNeverNull(name: string): boolean {
    const member = propertiesOf(this.shown).get(name)
    const isPromised = toList(this.shown?.keywords.required).includes(name) || hasDefault(member)
    return !!member && isPromised && !isNullable(member)
  }

  /** Values in the request's shape. They may be a form's, or a changed copy of the record's data. */
  toRequest(values: JsonObject): JsonObject {
    const { record, written } = this
    const request: JsonObject = {}
    const taken = new Set(propertiesOf(written).keys())
    for (const name of writableNames(written)) {
      const source = sourceOf(name, record, written) ?? name
      taken.add(source)
      const value = this.#valueFor(name, source, values)
      if (value !== undefined) setOwn(request, name, value)
    }
    for (const [name, value] of Object.entries(values)) {
      if (!taken.has(name) && (!this.isStored(name, value) || this.#isUndocumented(name)))
        setOwn(request, name, value)
    }
    return request
  }

  /** The properties that a replacement would reset, as it cannot repeat what the server holds. */
  unseen(): string[] {
    const { record, written, shown } = this
    const documented = Object.fromEntries(propertiesOf(shown))
    // Where nothing is required, a `PUT` most often keeps what it is not given.
    const replaces = requiredNames(written).length > 0 && propertiesOf(shown).size > 0
    return writableNames(written).filter((name) => {
      if (this.unclear.includes(name)) return true
      const member = propertiesOf(written).get(name) as SchemaView
      const { writeOnly, format, contentMediaType, const: fixed } = solid(member).keywords
      // A record that leaves out a property of its own schema has no such value.
      const sources = writeOnly ? [record] : [record, documented]
      if (fixed !== undefined || sources.some((its) => sourceOf(name, its, written))) return false
      const isKept =
        writeOnly || contentMediaType || SECRET.test(name) || /password|binary/.test(String(format))
      return hasDefault(member) || (replaces && !isKept)
    })
  }

  #valueFor(name: string, source: string, values: JsonObject): unknown {
    const { record, written, shown } = this
    const own = getOwn(values, name)
    const other = source === name ? undefined : getOwn(values, source)
    const isBySource =
      other !== undefined &&
      !isEqual(other, record[source]) &&
      (own === undefined || this.isStored(name, own))
    const value = heldValue(
      name,
      isBySource ? { [source]: other } : { [name]: own },
      written,
      shown,
    )
    if (value === UNKNOWN && isBySource) {
      const message = `The server takes it as "${name}", which this value does not tell`
      throw new ValidationError(undefined, [{ pointer: toPointer([source]), message }])
    }
    const isStored = !isBySource && this.isStored(name, own)
    if (value === UNKNOWN) return isStored ? undefined : own
    return isStored && isBetterLeftOut(value, propertiesOf(written).get(name)) ? undefined : value
  }

  /** A stored value that the document knows nothing of is kept. One that it only shows is not sent. */
  #isUndocumented(name: string): boolean {
    const { additionalProperties } = solid(this.written).keywords
    const documented = propertiesOf(this.shown)
    if (propertiesOf(this.written).size === 0) return true
    if (additionalProperties === false || documented.has(name)) return false
    return documented.size > 0 || additionalProperties !== undefined
  }
}
