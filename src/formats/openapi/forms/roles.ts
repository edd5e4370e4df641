import { wordsOf } from '../../../model/collection-names.js'
import { getOwn, type JsonObject } from '../../../model/json.js'
import { withQuery } from '../../../model/url.js'
import type { Api, Place } from '../api/api.js'
import type { Collection } from '../api/collection.js'
import { subjectOf } from '../api/lists.js'
import { isDeed } from '../api/names.js'
import { holderOf, twinsOf } from '../api/records.js'
import { variablesOf, type Route } from '../api/routes.js'
import { isArray, keywordsOf, propertiesOf, typeOf } from '../api/shapes.js'
import type { Operation } from '../document/types.js'
import { takesFilter } from './bulk.js'
import { envelopeOf, requestBodyOf } from './request-body.js'
import { writableNames } from './shapes.js'

// Which operations create, edit and delete. All others are actions.

/** An operation, and its URL for one list or record. */
export interface Aimed {
  operation: Operation
  url: string
}

const CREATES = /^(create|add|new|insert|store)s?\b/
const ADDS = /^(create|add|new|insert|store)$/
const EDITS = /^(update|edit|modify)$/
const DELETES = /^(delete|remove|destroy)$/
const SAYS_EDIT = /\b(update|edit|modify|modifie|replace|change)s?\b/
const SAYS_SEARCH = /^(search|query|find|list|filter|get)\b/
const NAME = /(slug|name|code|number|title)( or|$)/
const UUID = /^[\da-f-]{32,36}$/i

export function createOf(
  api: Api,
  { list, records }: Collection,
  values: string[],
): Aimed | undefined {
  const subject = subjectOf(list)
  const holder = records && !records.isBorrowed ? holderOf(records.route) : subject
  const near = [...new Set([subject, holder, ...twinsOf(subject).filter(isBareTwin(api))])]
  const posts = [...near, ...near.flatMap((route) => childrenCalled(route, ADDS))].flatMap(
    (route) => route.operation('POST') ?? [],
  )
  const operation =
    posts.find((its) => !says(its, SAYS_SEARCH) || saysItCreates(its)) ??
    // Elsewhere such a `PUT` replaces the list, so the document has to say that it adds to it.
    near.map((route) => route.operation('PUT')).find((its) => its && addsOne(its))
  return operation && { operation, url: api.urlOf(operation, values) }
}

/** `/user` beside `/users` makes users only if it is nothing else, such as the one signed in. */
function isBareTwin(api: Api) {
  return (route: Route) => !route.operation('GET') && !api.collectionAt(route)
}

function saysItCreates(operation: Operation): boolean {
  return (
    says(operation, CREATES) ||
    says(operation, /\bcreate\b/) ||
    operation.response?.status === '201'
  )
}

function addsOne(operation: Operation): boolean {
  const isUnmixed = saysItCreates(operation) && !says(operation, /\b(update|replace|set|all)s?\b/)
  return isUnmixed && !isArray(requestBodyOf(operation)?.schema)
}

/** The operations that edit a record, with the one that sends only changes first. */
export function editsOf(api: Api, place: Place, record: JsonObject): Aimed[] {
  const { route, kind, filter } = place
  const own = [...Object.keys(record), ...propertiesOf(place.collection?.member).keys()]
  const takesRecord = (operation: Operation) => {
    const body = requestBodyOf(operation)
    const names =
      body && writableNames(envelopeOf(body.schema, holderOf(route).segment, own).schema)
    return !!names?.some((name) => own.includes(name))
  }
  // By a filter, a `PUT` is an upsert that nothing confines to the record.
  const methods = filter ? ['PATCH'] : ['PATCH', 'PUT']
  const direct = methods
    .flatMap((method) => route.operation(method) ?? [])
    .filter((operation) => (kind === 'record' ? takesInput(operation) : takesRecord(operation)))
  if (direct.length > 0 || kind !== 'record' || filter) return aim(api, place, record, direct)

  const posted = route.operation('POST')
  const isEdit =
    posted && (says(posted, SAYS_EDIT) || (takesRecord(posted) && !actsOtherwise(posted)))
  const named = byVerb(route, EDITS, ['PATCH', 'PUT', 'POST'])
  return aim(api, place, record, isEdit ? [posted] : named.slice(0, 1))
}

export function deleteOf(api: Api, place: Place, record: JsonObject): Aimed | undefined {
  if (place.kind !== 'record') return undefined
  const { route, filter } = place
  const operation =
    route.operation('DELETE') ??
    (filter ? undefined : byVerb(route, DELETES, ['DELETE', 'POST'])[0])
  return operation && aim(api, place, record, [operation])[0]
}

/** A `PUT` that takes nothing sets a mark, as to follow a user, unless its body is only left untold. */
function takesInput(operation: Operation): boolean {
  return (
    !!operation.body ||
    operation.method === 'PATCH' ||
    says(operation, SAYS_EDIT) ||
    !hasWords(operation) ||
    operation.parameters.some((its) => its.in === 'query')
  )
}

function hasWords({ summary, id }: Operation): boolean {
  return !!(summary ?? id)
}

function actsOtherwise(operation: Operation): boolean {
  const { summary = '' } = operation
  return says(operation, CREATES) || (isDeed(summary) && !/^(save|set)\b/i.test(summary))
}

/** `/books/{id}/delete` and `/books/delete/{id}`. */
function byVerb(record: Route, verb: RegExp, methods: string[]): Operation[] {
  const before = childrenCalled(holderOf(record), verb)
    .flatMap((route) => route.below())
    .filter((route) => route.isVariable && route.arity === record.arity)
  return [...childrenCalled(record, verb), ...before].flatMap((route) =>
    methods.flatMap((method) => route.operation(method) ?? []),
  )
}

function childrenCalled(route: Route, name: RegExp): Route[] {
  return [...route.children.values()].filter(({ segment }) => name.test(wordsOf(segment)))
}

function says({ summary = '', id = '' }: Operation, pattern: RegExp): boolean {
  return [summary, id].some((text) => pattern.test(wordsOf(text.replace(/[/#:]/g, ' '))))
}

function aim(api: Api, place: Place, record: JsonObject, operations: Operation[]): Aimed[] {
  return operations.flatMap((operation) => {
    const values = takesFilter(operation, place) && valuesFor(operation, place, record)
    return values
      ? { operation, url: withQuery(api.urlOf(operation, values), place.filter ?? []) }
      : []
  })
}

/**
 * A record's values for an operation's path. It may be read at `/{slug}` and written at `/{id}`,
 * where the one key would name another record, or none.
 */
export function valuesFor(
  operation: Operation,
  { route, values }: Place,
  record: JsonObject,
): string[] | undefined {
  const last = values.length - 1
  const [read, own] = [route.variables[last], variablesOf(operation.path)[last]]
  const key = values[last]
  if (
    !route.isVariable ||
    read === undefined ||
    own === undefined ||
    key === undefined ||
    wordsOf(read) === wordsOf(own)
  )
    return values

  const words = wordsOf(own)
  if (!isSameKey(wordsOf(read), words, record)) {
    const isIdForName = /\b(id|pk)$/.test(words) && NAME.test(wordsOf(read))
    const held = heldAs([words, kindOf(words), ...(isIdForName ? ['id'] : [])], record)
    if (held !== undefined) return [...values.slice(0, last), held]
    // A name that happens to be a number would be taken for another record's id.
    if (isIdForName && !UUID.test(key)) return undefined
  }
  const { schema } = operation.parameters.find((its) => its.in === 'path' && its.name === own) ?? {}
  const isMisfit =
    (typeOf(schema) === 'integer' && !/^-?\d+$/.test(key)) ||
    (keywordsOf(schema).format === 'uuid' && !UUID.test(key))
  return isMisfit ? undefined : values
}

/** True for variables such as `id` and `book id`, and not for a task's `project id` and `task id`. */
function isSameKey(read: string, own: string, record: JsonObject): boolean {
  if (kindOf(read) !== kindOf(own) || read.includes(' or ')) return false
  const areTwoNouns = !read.endsWith(own) && !own.endsWith(read)
  return !areTwoNouns || heldAs([read], record) === undefined
}

function kindOf(words: string): string {
  return words.replace(/.* /, '')
}

/** The first of these properties, named in words, that could stand in a path. */
function heldAs(names: string[], record: JsonObject): string | undefined {
  return names
    .flatMap((wanted) => Object.keys(record).filter((name) => wordsOf(name) === wanted))
    .map((name) => getOwn(record, name))
    .filter((value) => ['string', 'number', 'bigint'].includes(typeof value))
    .map(String)
    .find((text) => !/^\.*$/.test(text))
}
