import { asString, getOwn, isObject, toList, type JsonObject } from '../../../model/json.js'
import type { Files, Located } from './files.js'
import { LazyParameter } from './parameters.js'
import { withKeyQuery, type PathKey } from './path-key.js'
import { formBodyOf, LazyAnswer, LazyBody } from './payloads.js'
import type { Schemas } from './schemas.js'
import type { Answer, Body, Operation, Parameter } from './types.js'

/** What the operations of one path share. */
export interface PathItem extends Located, PathKey {
  files: Files
  schemas: Schemas
}

const PLACES = new Set<unknown>(['path', 'query', 'header', 'cookie'])

export class LazyOperation implements Operation {
  readonly path: string
  readonly json: JsonObject
  readonly #file: Located['file']
  readonly #item: PathItem
  #parameters: Parameter[] | undefined
  #body: [Body | undefined] | undefined
  #response: [Answer | undefined] | undefined

  constructor(
    readonly method: string,
    { json, file }: Located,
    item: PathItem,
  ) {
    this.path = item.path
    this.json = json
    this.#file = file
    this.#item = item
  }

  get id(): string | undefined {
    return asString(this.json.operationId)
  }

  get summary(): string | undefined {
    return asString(this.json.summary)
  }

  get description(): string | undefined {
    return asString(this.json.description)
  }

  get tags(): string[] {
    return textsOf(this.json.tags)
  }

  get deprecated(): boolean {
    return this.json.deprecated === true
  }

  get parameters(): Parameter[] {
    if (this.#parameters) return this.#parameters
    const variables = this.path.match(/(?<=\{)[^{}]+(?=\})/g) ?? ([] as string[])
    const declared = this.#declared().filter(
      ({ json }) =>
        PLACES.has(json.in) && (json.in !== 'path' || variables.includes(`${json.name}`)),
    )
    const undeclared = variables
      .filter((name) => !declared.some(({ json }) => json.in === 'path' && json.name === name))
      .map((name) => ({ json: { name, in: 'path' }, file: this.#file }))
    return (this.#parameters = (
      undeclared.length > 0 ? [...undeclared, ...declared] : declared
    ).map((its) => new LazyParameter(its, this.#item.schemas)))
  }

  takes(test: (parameter: JsonObject) => boolean): boolean {
    const { files, query } = this.#item
    if (query.length > 0)
      return this.#declared().some(({ json }) => json.in === 'query' && test(json))
    const isIn = (json: JsonObject, file: Located['file']) =>
      toList(json.parameters).some((written) => {
        const its = isObject(written) && !written.$ref ? written : files.follow(written, file)?.json
        return its?.in === 'query' && test(its)
      })
    return isIn(this.json, this.#file) || isIn(this.#item.json, this.#item.file)
  }

  get body(): Body | undefined {
    return (this.#body ??= [this.#readBody()])[0]
  }

  get response(): Answer | undefined {
    if (this.#response) return this.#response[0]
    const statuses = this.#statuses()
    const status =
      statuses.find((its) => its[0] === '2') ?? statuses.find((its) => its === 'default')
    return (this.#response = [status === undefined ? undefined : this.#answer(status)])[0]
  }

  get responses(): Answer[] {
    return this.#statuses().flatMap((status) => this.#answer(status) ?? [])
  }

  /** An operation's own parameter replaces its path's of the same name and place. */
  #declared(): Located[] {
    const own = this.#parametersIn({ json: this.json, file: this.#file })
    const shared = this.#parametersIn(this.#item).filter(
      ({ json }) => !own.some((its) => its.json.name === json.name && its.json.in === json.in),
    )
    const all = shared.length > 0 ? [...shared, ...own] : own
    const { query } = this.#item
    return query.length > 0 ? withKeyQuery(all, query, this.#file) : all
  }

  #parametersIn({ json, file }: Located): Located[] {
    return toList(json.parameters)
      .map((written) => this.#item.files.follow(written, file))
      .filter(
        (its): its is Located => !!its && (!!asString(its.json.name) || its.json.in === 'body'),
      )
  }

  #readBody(): Body | undefined {
    const { files, schemas } = this.#item
    const { requestBody } = this.json
    // A body that is declared and cannot be read is still a body, though of no known shape.
    const unread = { json: { content: { 'application/json': {} } }, file: this.#file }
    if (requestBody)
      return new LazyBody(files.follow(requestBody, this.#file) ?? unread, [], schemas)

    const declared = this.#declared()
    const consumes = this.#mediaTypes('consumes')
    const fields = declared.filter(({ json }) => json.in === 'formData')
    const body =
      declared.find(({ json }) => json.in === 'body') ??
      (fields[0] && { json: formBodyOf(fields, consumes), file: fields[0].file })
    return body && new LazyBody(body, consumes, schemas)
  }

  #statuses(): string[] {
    const { responses } = this.json
    return isObject(responses) ? Object.keys(responses).filter((key) => !key.startsWith('x-')) : []
  }

  #answer(status: string): Answer | undefined {
    const { files, schemas } = this.#item
    const found = files.follow(getOwn(this.json.responses, status), this.#file)
    return found && new LazyAnswer(status, found, this.#mediaTypes('produces'), schemas)
  }

  #mediaTypes(key: 'consumes' | 'produces'): string[] {
    return textsOf(this.json[key] ?? getOwn(this.#item.files.main.json, key))
  }
}

function textsOf(value: unknown): string[] {
  return toList(value).filter((its) => typeof its === 'string')
}
