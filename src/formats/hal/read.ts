import { isObject, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import { valueAt } from '../../model/pointer.js'
import type { DescribeContext, Embedding, Reading, Source } from '../../model/reading.js'
import { findTotal } from '../guesses/paging.js'
import { guessTitle } from '../guesses/values.js'
import { withoutControls } from './data.js'
import { findItems } from './items.js'
import { readLinks, selfLink, withCuries, type ExpandRel } from './links.js'
import { namesItsKind } from './repository/entity.js'
import { readTemplates } from './templates.js'

export function readHal({ json, url: documentUrl }: Source): Reading {
  const scope = { documentUrl }
  if (!Array.isArray(json)) {
    const reading = readNode(json, scope, true)
    const isEntity = isObject(json) && !json.page && namesItsKind(readLinks(json))
    // Only its description tells that a `PUT` would reset what cannot be read.
    return isEntity ? { ...reading, writer: { describeFirst: true } } : reading
  }
  return {
    data: () => withoutControls(json),
    items: once(() => json.map((node) => readNode(node, scope))),
  }
}

interface Scope {
  documentUrl: string
  expandRel?: ExpandRel
}

interface NodeReading extends Reading {
  node: JsonObject
  scope: Scope
  isDocument: boolean
  embeddings: Embedding[] | undefined
}

/** All nodes share their methods, as closures for each of a long page's members would double its cost. */
function readNode(node: unknown, inherited: Scope, isDocument = false): Reading {
  if (!isObject(node)) return { data: node }
  const expandRel = withCuries(node, inherited.expandRel)
  const scope = expandRel === inherited.expandRel ? inherited : { ...inherited, expandRel }
  const reading: NodeReading = {
    node,
    scope,
    isDocument,
    embeddings: undefined,
    expandRel,
    url,
    title,
    data,
    links,
    embedded,
    items,
    total,
    forms,
    at,
    describe,
  }
  return reading
}

function url(this: NodeReading) {
  return selfLink(this.node)?.href
}

function title(this: NodeReading) {
  return guessTitle(this.node) ?? selfLink(this.node)?.title
}

function data(this: NodeReading) {
  return withoutControls(this.node)
}

function links(this: NodeReading) {
  return readLinks(this.node)
}

function embedded(this: NodeReading) {
  return (this.embeddings ??= readEmbedded(this.node, this.scope))
}

function items(this: NodeReading) {
  return findItems(this.node, embedded.call(this), readLinks(this.node))
}

function total(this: NodeReading) {
  return items.call(this) && findTotal(this.node)
}

function forms(this: NodeReading) {
  return readTemplates(this.node, this.scope.documentUrl, this.isDocument)
}

function at(this: NodeReading, keys: string[]) {
  const part = valueAt(this.node, keys)
  return isObject(part) ? readNode(part, this.scope) : undefined
}

async function describe(reading: Reading, context: DescribeContext): Promise<Reading> {
  return (await import('./describe.js')).describeHal(reading, context)
}

function readEmbedded(node: JsonObject, scope: Scope): Embedding[] {
  if (!isObject(node._embedded)) return []
  return Object.entries(node._embedded).map(([rel, value]) => ({
    rel,
    readings: readMembers(value, scope, []),
  }))
}

/** One, many or `null`. WordPress also embeds lists of lists. */
function readMembers(value: unknown, scope: Scope, readings: Reading[]): Reading[] {
  if (Array.isArray(value)) for (const member of value) readMembers(member, scope, readings)
  else if (value !== null) readings.push(readNode(value, scope))
  return readings
}
