import { asString, getOwn, isObject, isTrue, type JsonObject } from '../../../model/json.js'
import type { SchemaView } from '../../../schema/view.js'
import type { Located } from './files.js'
import { inlineSchema } from './parameters.js'
import type { Schemas } from './schemas.js'
import type { Answer, Body, Content, Payload } from './types.js'

const JSON_TYPE = 'application/json'
const MULTIPART = 'multipart/form-data'
const URL_ENCODED = 'application/x-www-form-urlencoded'

/** A request body or a response. `declared` is version 2's `consumes` or `produces`. */
class LazyPayload implements Payload {
  readonly #located: Located
  readonly #schemas: Schemas
  readonly #content: JsonObject
  #contents: Content[] | undefined

  constructor(located: Located, declared: string[], schemas: Schemas) {
    this.#located = located
    this.#schemas = schemas
    this.#content = contentOf(located.json, declared)
  }

  protected get json(): JsonObject {
    return this.#located.json
  }

  get description(): string | undefined {
    return asString(this.json.description)
  }

  get mediaTypes(): string[] {
    return Object.keys(this.#content)
  }

  get contents(): Content[] {
    return (this.#contents ??= Object.entries(this.#content).map(([mediaType, json]) => {
      const encoding = getOwn(json, 'encoding')
      const [named] = Object.values(getOwn(json, 'examples') ?? {})
      return {
        mediaType,
        schema: this.#schemaOf(mediaType),
        encoding: isObject(encoding) ? encoding : {},
        example: getOwn(json, 'example') ?? getOwn(named, 'value'),
      }
    }))
  }

  get schema(): SchemaView | undefined {
    const type = this.#mainType
    return type === undefined ? undefined : this.#schemaOf(type)
  }

  get outline(): JsonObject | undefined {
    const written = getOwn(this.#content[this.#mainType ?? ''], 'schema')
    return this.#schemas.files.follow(written, this.#located.file)?.json
  }

  get #mainType(): string | undefined {
    const types = this.mediaTypes.filter((type) => getOwn(this.#content[type], 'schema'))
    return (
      types.find((its) => its.startsWith(JSON_TYPE) && !its.startsWith(`${JSON_TYPE}-`)) ??
      types.find((its) => its.includes('json')) ??
      types[0]
    )
  }

  #schemaOf(mediaType: string): SchemaView | undefined {
    return this.#schemas.view(getOwn(this.#content[mediaType], 'schema'), this.#located.file)
  }
}

export class LazyBody extends LazyPayload implements Body {
  get required(): boolean {
    return isTrue(this.json.required)
  }
}

export class LazyAnswer extends LazyPayload implements Answer {
  constructor(
    readonly status: string,
    ...payload: ConstructorParameters<typeof LazyPayload>
  ) {
    super(...payload)
  }

  get headers(): string[] {
    return Object.keys(this.json.headers ?? {}).map((name) => name.toLowerCase())
  }
}

/** Version 2's `formData` parameters, as the request body that version 3 would have. */
export function formBodyOf(fields: Located[], consumes: string[]): JsonObject {
  const named = (its: Located) => String(its.json.name)
  const required = fields.filter(({ json }) => isTrue(json.required)).map(named)
  const properties = fields.map((its) => [named(its), inlineSchema(its) ?? its.json.schema ?? {}])
  const schema = { type: 'object', required, properties: Object.fromEntries(properties) }
  const hasFile = fields.some(({ json }) => json.type === 'file')
  const types = consumes.filter((type) => type === MULTIPART || (type === URL_ENCODED && !hasFile))
  // Some generators call the properties of a JSON body `formData`.
  const fallback = hasFile ? MULTIPART : consumes.includes(JSON_TYPE) ? JSON_TYPE : URL_ENCODED
  return {
    required: required.length > 0,
    content: contentOf({ schema }, types.length > 0 ? types : [fallback]),
  }
}

function contentOf({ content, schema, examples }: JsonObject, declared: string[]): JsonObject {
  if (isObject(content)) return content
  const types = declared.length > 0 ? declared : schema ? [JSON_TYPE] : []
  return Object.fromEntries(
    types.map((type) => [type, { schema, example: getOwn(examples, type) }]),
  )
}
