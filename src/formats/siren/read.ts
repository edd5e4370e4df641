import { deriveProperties } from '../../model/derive-properties.js'
import { FormatError } from '../../model/errors/format-error.js'
import { withDecimalsOf } from '../../model/exact-number.js'
import { asString, isObject, toList, type JsonObject } from '../../model/json.js'
import { memberOf, once } from '../../model/lazy.js'
import { canonicalRel, PAGING_RELS, type LinkInit } from '../../model/link.js'
import type { Reading, Source } from '../../model/reading.js'
import { findTotal, isPagingKey } from '../guesses/paging.js'
import { guessTitle } from '../guesses/values.js'
import { groupByRel } from '../http/embeddings.js'
import { problemOf } from '../http/problem.js'
import { readActions, writerOf } from './actions.js'

const CONTROL_KEY = /^(class|properties|entities|links|actions|title|rel|href|type)$/

interface SubEntity {
  rels: string[]
  reading: Reading
  /** True for an embedded link, which has a URL and nothing of the resource itself. */
  isLink: boolean
}

export function readSiren(source: Source): Reading {
  const { json, url } = source
  if (Array.isArray(json)) {
    const items = once(() => json.filter(isObject).map((entity) => readEntity(entity, source)))
    return { data: () => items().map((item) => memberOf(item, 'data')), items }
  }
  if (!isObject(json)) throw new FormatError(url, 'a Siren document must be a JSON object')
  const reading = readEntity(json, source)
  return { ...reading, problem: () => problemOf({ title: json.title, ...bodyOf(json) }) }
}

function readEntity(entity: JsonObject, source: Source): Reading {
  let subEntities: SubEntity[] | undefined
  const subs = () => (subEntities ??= readSubEntities(entity, source))
  const url = () =>
    linksIn(entity.links).find(({ rel }) => canonicalRel(rel) === 'self')?.href ??
    asString(entity.href)

  const reading: Reading = {
    url,
    title: asString(entity.title),
    types: () => toList(entity.class).filter((name) => typeof name === 'string'),
    data: () => entity.properties ?? strays(entity),
    properties: () => {
      const shown = bodyOf(entity)
      const context = { kindOf: source.settings.kindOf, decimals: source.decimals }
      const hasBoth = isObject(entity.properties) && Object.keys(strays(entity)).length > 0
      return hasBoth ? deriveProperties({ data: shown }, shown, context) : undefined
    },
    links: () => [...linksIn(entity.links), ...linksIn(entity.entities, 'item')],
    embedded: () => groupByRel(subs().filter(({ isLink }) => !isLink)),
    items: () => findItems(entity, subs())?.map((sub) => sub.reading),
    total: () => (memberOf(reading, 'items') ? findTotal(bodyOf(entity)) : undefined),
    forms: () =>
      readActions(entity, source, { url: url(), isCollection: !!memberOf(reading, 'items') }),
    // A sub-entity may leave its actions to its own document, which a write then loads.
    formsAreComplete: entity !== source.json || undefined,
    writer: writerOf(entity),
  }
  return reading
}

/** What a server put beside `properties`, or in place of it. */
function strays(entity: JsonObject): JsonObject {
  const isPlainRecord = ![
    'class',
    'rel',
    'links',
    'entities',
    'actions',
    'properties',
    'href',
  ].some((key) => key in entity)
  const entries = Object.entries(entity).filter(([key]) => !CONTROL_KEY.test(key))
  return isPlainRecord && entries.length > 0
    ? entity
    : withDecimalsOf(Object.fromEntries(entries), entity)
}

function bodyOf(entity: JsonObject): JsonObject {
  const properties = isObject(entity.properties) ? entity.properties : {}
  return withDecimalsOf({ ...properties, ...strays(entity), ...properties }, entity, properties)
}

/** Siren asks for a list, and servers also send one string, as in a `Link` header. */
function relsOf({ rel }: JsonObject, fallback: string): string[] {
  const listed = typeof rel === 'string' ? rel.split(/\s+/) : toList(rel)
  const rels = listed.flatMap((name) => asString(name) ?? [])
  return rels.length > 0 ? rels : [fallback]
}

function linksIn(list: unknown, fallbackRel = 'related'): LinkInit[] {
  return toList(list).flatMap((link) => {
    if (!isObject(link) || typeof link.href !== 'string') return []
    const details = { href: link.href, title: asString(link.title), type: asString(link.type) }
    return relsOf(link, fallbackRel).map((rel) => ({ rel, ...details }))
  })
}

function readSubEntities({ entities }: JsonObject, source: Source): SubEntity[] {
  return toList(entities).flatMap((entity) => {
    if (entity === null) return []
    if (!isObject(entity)) return { rels: ['item'], reading: { data: entity }, isLink: false }
    const isLink =
      typeof entity.href === 'string' &&
      !entity.properties &&
      [entity.links, entity.entities, entity.actions].every((part) => toList(part).length === 0)
    return { rels: relsOf(entity, 'item'), reading: readEntity(entity, source), isLink }
  })
}

/** Siren has no word for a collection, so it is told from `item`, a class, paging or bareness. */
function findItems(entity: JsonObject, subs: SubEntity[]): SubEntity[] | undefined {
  const named = subs.filter(({ rels }) => rels.some((rel) => canonicalRel(rel) === 'item'))
  if (named.length > 0) return named

  const data = bodyOf(entity)
  const hasClass = (pattern: RegExp) =>
    toList(entity.class).some((name) => pattern.test(asString(name) ?? ''))
  const isBare = Object.keys(data).every(isPagingKey)
  const hasPaging = linksIn(entity.links).some(({ rel }) => PAGING_RELS.includes(canonicalRel(rel)))
  const commonest = mostRelated(subs)
  const isUniform = subs.length > 0 && commonest.length === subs.length
  const isRecord = !isBare && ('id' in data || guessTitle(data) !== undefined)
  const isCollection =
    hasClass(/collection$|^paged$/i) ||
    (isBare && (hasClass(/(^|[\W_])list$|List$/) || findTotal(data) !== undefined)) ||
    (isBare && isUniform && (hasPaging || subs.length > 1 || !subs[0]?.isLink)) ||
    (!isRecord && hasPaging && commonest.length > 1)
  if (!isCollection) return undefined
  return commonest.length > 1 ? commonest : subs
}

/** The sub-entities of the relation that has the most. */
function mostRelated(subs: SubEntity[]): SubEntity[] {
  const counts = new Map<string, number>()
  for (const { rels } of subs) for (const rel of rels) counts.set(rel, (counts.get(rel) ?? 0) + 1)
  const [[commonest] = ['']] = [...counts].sort(([, a], [, b]) => b - a)
  return subs.filter(({ rels }) => rels.includes(commonest))
}
