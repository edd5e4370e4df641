import { FormatError } from '../../model/errors/format-error.js'
import { getOwn, isObject, toList, withoutUndefined, type JsonObject } from '../../model/json.js'
import { memberOf, once } from '../../model/lazy.js'
import type { LinkInit } from '../../model/link.js'
import { signed } from '../../model/listing.js'
import type { Embedding, Reading, Source } from '../../model/reading.js'
import { findTotal, isPagingKey } from '../guesses/paging.js'
import { findLinks } from '../json/links.js'
import { collectionWriter } from './envelope.js'
import { readErrors } from './errors.js'
import { isLinkageDocument, linkageWriter } from './linkage.js'
import { readLinks, spellList } from './links.js'
import { isIdentifier, membersOf, relationshipsOf } from './members.js'
import { describing, plainProperties, readResource, recordUrl, selfOf } from './resource.js'
import { createScope, type Scope } from './scope.js'

export function readJsonApi(source: Source): Reading {
  const { json, url } = source
  if (!isObject(json)) throw new FormatError(url, 'a JSON:API document must be an object')
  if (json.data !== undefined && typeof json.data !== 'object')
    throw new FormatError(url, 'its "data" must be a resource object, a list of them, or null')
  return readDocument(json, createScope(source, json))
}

function readDocument(document: JsonObject, scope: Scope): Reading {
  const { data, errors } = document
  const reading = Array.isArray(data)
    ? readCollection(document, data, scope)
    : !isObject(data)
      ? readWithoutData(document)
      : isResourceObject(data)
        ? readRecord(document, data, scope)
        : readPlainData(document, data, scope)
  // What a relationship's own endpoint allows concerns its linkage, and not the records in it.
  const { url } = scope.source
  const isLinkage = isLinkageDocument(document, url)
  return {
    ...reading,
    links: () => withLinks(memberOf(reading, 'links') ?? [], documentLinks(document)),
    embedded: () => [...(memberOf(reading, 'embedded') ?? []), ...includedOf(document, scope)],
    spellList,
    problem: () => (errors ? readErrors(errors) : undefined),
    isRefusal: data === undefined && toList(errors).length > 0,
    ...(isLinkage && {
      url: selfOf(document),
      formsAreComplete: true,
      unadvertised: undefined,
      writer: linkageWriter(document, url),
    }),
  }
}

function readRecord(document: JsonObject, node: JsonObject, scope: Scope): Reading {
  const own = readResource(node, scope)
  const notes = withoutUndefined({
    [node.meta ? 'documentMeta' : 'meta']:
      membersOf(document.meta).length > 0 ? document.meta : undefined,
    errors: document.errors,
  })
  return {
    ...own,
    url: recordUrl(node, scope) ?? selfOf(document),
    properties: () => [
      ...(isIdentifier(node) && !node.meta
        ? plainProperties(memberOf(own, 'data') as JsonObject, scope)
        : (memberOf(own, 'properties') ?? [])),
      ...plainProperties(notes, scope),
    ],
    describe: async (_, context) =>
      (await describing()).describeRecord(node, scope, context, (located) =>
        readDocument(document, located),
      ),
  }
}

function readCollection(document: JsonObject, members: unknown[], scope: Scope): Reading {
  const meta = isObject(document.meta) ? document.meta : {}
  const nodes = once(() => members.filter(isObject))
  return {
    url: selfOf(document),
    data: meta,
    unlisted: () => Object.keys(meta).filter((key) => isPagingKey(key) || isTotalKey(key)),
    items: once(() =>
      members.map((node) =>
        isObject(node)
          ? readResource(isIdentifier(node) ? (scope.find(node) ?? node) : node, scope)
          : { data: node },
      ),
    ),
    total: () => totalOf(meta),
    unadvertised: { search: 'filter[search]', sort: (sort) => ({ sort: signed(sort) }) },
    writer: collectionWriter(scope.source.url, nodes),
    describe: async (_, context) =>
      (await describing()).describeCollection(nodes(), scope, context, (located) =>
        readDocument(document, located),
      ),
  }
}

function isResourceObject(data: JsonObject): boolean {
  return ['type', 'id', 'attributes', 'relationships'].some((key) => key in data)
}

/** Django puts what a view without a model gives, such as the root's links, in `data` as it is. */
function readPlainData(document: JsonObject, data: JsonObject, { source }: Scope): Reading {
  return {
    url: selfOf(document),
    data,
    links: () => findLinks(data, source.settings),
    formsAreComplete: true,
  }
}

/** An entry point, an empty relationship, errors, or `meta` alone. */
function readWithoutData(document: JsonObject): Reading {
  const { data, errors, meta } = document
  const state = { ...(isObject(meta) && meta), ...withoutUndefined({ errors }) }
  return {
    url: selfOf(document),
    data: data === null && Object.keys(state).length === 0 ? null : state,
    formsAreComplete: true,
  }
}

function isTotalKey(key: string): boolean {
  return /^(total|record|item)[-_]?(count|records|items|entries|resources)$/i.test(key)
}

/** The specification leaves the total's name to each server. */
function totalOf(meta: JsonObject): number | undefined {
  const total = Object.entries(meta).find(([key]) => isTotalKey(key))?.[1]
  return findTotal({ ...meta, ...withoutUndefined({ total }) })
}

function documentLinks({ links, errors }: JsonObject): LinkInit[] {
  return [links, ...toList(errors).map((error) => getOwn(error, 'links'))].flatMap(readLinks)
}

function withLinks(own: LinkInit[], others: LinkInit[]): LinkInit[] {
  const known = new Set(own.map(({ rel, href }) => `${rel} ${href}`))
  return [...own, ...others.filter(({ rel, href }) => !known.has(`${rel} ${href}`))]
}

/** Sparse fieldsets can leave included resources that no relationship leads to. */
function includedOf(document: JsonObject, scope: Scope): Embedding[] {
  if (!document.included) return []
  const reached = new Set(toList(document.data).filter(isObject))
  const reach = (identifier: JsonObject) => reached.add(scope.find(identifier) ?? identifier)
  for (const node of reached) {
    reach(node)
    for (const { identifiers } of relationshipsOf(node)) identifiers?.forEach(reach)
  }
  const strays = toList(document.included)
    .filter(isObject)
    .filter((node) => !reached.has(scope.find(node) ?? node))
  return strays.length > 0
    ? [{ rel: 'included', readings: strays.map((node) => readResource(node, scope)) }]
    : []
}
