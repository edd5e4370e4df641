import { withDecimalsOf } from '../../model/exact-number.js'
import {
  asNumber,
  asString,
  isObject,
  mapValues,
  setOwn,
  type JsonObject,
} from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { DescribeContext, Reading, Source } from '../../model/reading.js'
import { guessTitle } from '../guesses/values.js'
import { parseLinkHeader } from '../http/link-header.js'
import { readProblem } from './errors.js'
import { embeddedIn, expandRel, hrefsOf, titledLinks } from './links.js'
import { navigationOf } from './navigation.js'
import { propertiesOf } from './properties.js'
import { spellList } from './routes.js'
import { isRichText, toPlainText } from './text.js'
import { writerFor } from './writer.js'

const EXCERPT_LENGTH = 60

export function readWordPress(source: Source): Reading {
  const { json, headers } = source
  if (isObject(json) && isObject(json.routes)) return readIndex(json, source)
  if (isObject(json) && !isKeyedList(json)) {
    return {
      ...readRecord(json, source),
      links: () => titledLinks(json, parseLinkHeader(headers.link ?? '', source.url)),
      problem: () => readProblem(json),
    }
  }

  const members = Object.values(json as object) as unknown[]
  return {
    data: () => (isObject(json) ? mapValues(json, dataOf) : members.map(dataOf)),
    properties: [],
    items: once(() =>
      members.map((member) => (isObject(member) ? readRecord(member, source) : { data: member })),
    ),
    spellList,
    total: asNumber(headers['x-wp-total']),
    formsAreComplete: true,
    writer: writerFor(() => ({})),
    describe,
  }
}

/** Types, taxonomies and statuses are listed by name. */
function isKeyedList(json: JsonObject): boolean {
  const members = Object.values(json)
  return members.length > 0 && members.every((member) => isObject(member) && member._links)
}

function readIndex(index: JsonObject, { url }: Source): Reading {
  return {
    data: () => dataOf(index),
    title: titleOf(index) ?? asString(index.namespace),
    unlisted: ['routes'],
    links: () => [...navigationOf(index, url), ...titledLinks(index)],
    expandRel,
    spellList,
    formsAreComplete: true,
  }
}

function readRecord(node: JsonObject, source: Source): Reading {
  const data = once(() => dataOf(node) as JsonObject)
  const read = (member: JsonObject) => readRecord(member, source)
  return {
    url: () => hrefsOf(node, 'self')[0],
    title: () => titleOf(node),
    types: () => [node.type ?? node.taxonomy].filter((type) => typeof type === 'string'),
    data,
    properties: () => propertiesOf(node, data(), source, read),
    links: () => titledLinks(node),
    embedded: () =>
      Object.keys(isObject(node._embedded) ? node._embedded : {}).map((rel) => ({
        rel,
        readings: embeddedIn(node, rel).map(read),
      })),
    expandRel,
    spellList,
    // A form inferred from this data would offer the rendered HTML for editing.
    formsAreComplete: true,
    writer: writerFor(data),
    describe,
  }
}

async function describe(reading: Reading, context: DescribeContext): Promise<Reading> {
  return (await import('./describe.js')).withForms(reading, context)
}

function dataOf(node: unknown): unknown {
  if (!isObject(node)) return node
  const data: JsonObject = {}
  for (const key in node) if (key !== '_links' && key !== '_embedded') setOwn(data, key, node[key])
  return withDecimalsOf(data, node)
}

/** A comment has no title, and goes by its first words. */
function titleOf(node: JsonObject): string | undefined {
  const textOf = (value: unknown) =>
    isRichText(value) ? asString(value.rendered ?? value.raw) : undefined
  const title = textOf(node.title) ?? guessTitle(node)
  if (title) return asString(toPlainText(title))
  const words = [...toPlainText(textOf(node.content) ?? '').replace(/\s+/g, ' ')]
  const isLong = words.length > EXCERPT_LENGTH
  return asString(words.slice(0, EXCERPT_LENGTH).join('').trimEnd() + (isLong ? '…' : ''))
}
