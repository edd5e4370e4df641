import { guessTitle } from '../../formats/guesses/values.js'
import { humanize } from '../../model/humanize.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { Schema } from '../../model/schema.js'
import { localSchema } from '../../schema/load.js'
import { subschemasOf } from '../../schema/subschemas.js'
import { assertSound } from '../../schema/validation/strict.js'
import { viewOf } from '../../schema/view.js'
import type { Action } from '../action.js'
import { linkedPath } from '../linked-path.js'
import { propertiesOf, type StoredProperty } from '../properties.js'
import type { Records } from '../records.js'
import { relationsOf, unservedOf, type Relation, type Unserved } from './relations.js'

/** A schema that a form is made from. */
export interface Input {
  schema: Schema
  relations: Relation[]
  unserved: Unserved[]
}

export interface Offer extends Input {
  name: string
  title: string
  action: Action
}

/** What the API works out about a model, once. */
export interface Endpoint extends Input {
  records: Records
  name: string
  /** For the collection: "Books". */
  title: string
  /** For one record: "book". */
  noun: string
  /** Those that are not `writeOnly`. */
  visible: StoredProperty[]
  secrets: string[]
  actions: Offer[]
  /** The relations that point at this model. */
  referrers: { rel: string; source: Endpoint; relation: Relation }[]
}

const RESERVED = ['list', 'create', 'read', 'update', 'edit', 'delete', 'search']

export function createEndpoints(models: Records[]): Endpoint[] {
  const endpoints = models.map((records) => createEndpoint(records, models))
  for (const source of endpoints) {
    if (endpoints.some((other) => other !== source && other.name === source.name)) {
      throw new TypeError(`Two models are served at ${source.records.address.collectionPath}`)
    }
    for (const relation of source.relations) {
      const isOnly =
        source.relations.filter(({ target }) => target === relation.target).length === 1
      const rel = isOnly ? source.name : `${source.name}-as-${relation.rel}`
      endpoints[models.indexOf(relation.target)]?.referrers.push({ rel, source, relation })
    }
  }
  return endpoints
}

function createEndpoint(records: Records, models: Records[]): Endpoint {
  const { schema, name } = records
  const properties = propertiesOf(schema)
  return {
    ...inputOf(schema, name, models),
    records,
    name,
    title: humanize(name),
    noun: asString(schema.keywords.title)?.toLowerCase() ?? 'record',
    visible: properties.filter(({ keywords }) => !keywords.writeOnly),
    secrets: properties.filter(({ keywords }) => keywords.writeOnly).map((each) => each.name),
    actions: Object.entries(records.actions).map(([key, action]) => {
      if (RESERVED.includes(key) || !/^[\w-]+$/.test(key)) {
        throw new TypeError(`An action of ${name} cannot be named "${key}"`)
      }
      const asked = localSchema({ type: 'object', ...action.schema })
      assertSound(asked, `the action ${key} of ${name}`)
      const input = inputOf(asked, name, models)
      return { ...input, name: key, title: action.title ?? humanize(key), action }
    }),
    referrers: [],
  }
}

function inputOf(schema: Schema, owner: string, models: Records[]): Input {
  const unserved = unservedOf(schema, models)
  for (const { href } of unserved) {
    console.warn(`Relkit: no model is at ${href}, so ${owner} refuses to set that mustExist link`)
  }
  for (const href of nestedMustExist(schema)) {
    console.warn(`Relkit: mustExist is not checked for ${href} in ${owner}, as it is not top-level`)
  }
  return { schema, relations: relationsOf(schema, models), unserved }
}

function nestedMustExist(schema: Schema): string[] {
  const top = new Set(viewOf(schema).nodes.map(({ json }) => json))
  const all = new Set(top)
  for (const json of all) for (const [inner] of subschemasOf(json)) all.add(inner)
  return [...all]
    .flatMap((json) =>
      toList(json.links)
        .filter(isObject)
        .filter((link) => !top.has(json) || !linkedPath(link).properties),
    )
    .filter(({ mustExist }) => mustExist === true)
    .map(({ href }) => String(href))
}

export function visibleData({ secrets }: Endpoint, data: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(data).filter(([name]) => !secrets.includes(name)))
}

export function titleOf(endpoint: Endpoint, data: JsonObject): string {
  const key = endpoint.records.address.keys.map((name) => String(getOwn(data, name))).join(' ')
  return guessTitle(visibleData(endpoint, data)) ?? `${humanize(endpoint.noun)} ${key}`
}
