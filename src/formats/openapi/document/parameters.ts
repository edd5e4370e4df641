import { asString, isObject, isTrue, type JsonObject } from '../../../model/json.js'
import type { SchemaView } from '../../../schema/view.js'
import type { Located } from './files.js'
import { hasLongInteger } from './keywords.js'
import type { Schemas } from './schemas.js'
import type { Parameter } from './types.js'

/** Version 2's `collectionFormat`, where it is not commas. */
const STYLES = new Map<unknown, string>([
  ['ssv', 'spaceDelimited'],
  ['tsv', 'tabDelimited'],
  ['pipes', 'pipeDelimited'],
])
const NOT_KEYWORDS = new Set(['name', 'in', 'required', 'collectionFormat', 'allowEmptyValue'])

export class LazyParameter implements Parameter {
  readonly name: string
  readonly in: Parameter['in']
  readonly json: JsonObject
  readonly #located: Located
  readonly #schemas: Schemas
  #schema: SchemaView | undefined

  constructor(located: Located, schemas: Schemas) {
    this.json = located.json
    this.name = String(this.json.name)
    this.in = this.json.in as Parameter['in']
    this.#located = located
    this.#schemas = schemas
  }

  get required(): boolean {
    return this.in === 'path' || isTrue(this.json.required)
  }

  get description(): string | undefined {
    return asString(this.json.description)
  }

  get deprecated(): boolean {
    return this.json.deprecated === true
  }

  get schema(): SchemaView | undefined {
    if (this.#schema) return this.#schema
    const { json, file } = this.#located
    const content = isObject(json.content) ? Object.values(json.content)[0] : undefined
    const schema = isObject(content) ? content.schema : (json.schema ?? inlineSchema(this.#located))
    return (this.#schema = this.#schemas.view(schema, file))
  }

  get style(): string {
    const { style, collectionFormat } = this.json
    const usual = this.in === 'query' || this.in === 'cookie' ? 'form' : 'simple'
    return asString(style) ?? STYLES.get(collectionFormat) ?? usual
  }

  get explode(): boolean {
    const { explode, collectionFormat, type, schema } = this.json
    if (typeof explode === 'boolean') return explode
    const isOld = collectionFormat !== undefined || (type === 'array' && !schema)
    return isOld ? collectionFormat === 'multi' : /^(form|deepObject)$/.test(this.style)
  }

  get mediaType(): string | undefined {
    return isObject(this.json.content) ? Object.keys(this.json.content)[0] : undefined
  }
}

/** Version 2 puts a schema's keywords on the parameter itself. */
export function inlineSchema({ json, file }: Located): JsonObject | undefined {
  if (json.type === undefined && json.enum === undefined) return undefined
  const written = hasLongInteger(json) ? file.exact(json) : json
  return Object.fromEntries(Object.entries(written).filter(([key]) => !NOT_KEYWORDS.has(key)))
}
