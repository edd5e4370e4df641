import { isObject, setOwn, toList, type JsonObject } from '../../model/json.js'
import { force, once } from '../../model/lazy.js'
import { canonicalRel, PAGING_RELS } from '../../model/link.js'
import { valueAt } from '../../model/pointer.js'
import type { DescribeContext, Embedding, Reading, Source } from '../../model/reading.js'
import { guessTitle } from '../guess.js'
import { findTotal, isPagingKey } from '../paging.js'
import { readLinks, selfLink, withCuries, type ExpandRel } from './links.js'
import { readTemplates } from './templates.js'

export function readHal({ json, url }: Source): Reading {
  if (!Array.isArray(json)) return readNode(json, { documentUrl: url }, true)
  const items = once(() => json.map((node) => readNode(node, { documentUrl: url })))
  return { data: () => withoutControls(json), items }
}

interface Scope {
  documentUrl: string
  expandRel?: ExpandRel
}

function readNode(node: unknown, inherited: Scope, isDocument = false): Reading {
  if (!isObject(node)) return { data: node }
  const expandRel = withCuries(node, inherited.expandRel)
  const scope = expandRel === inherited.expandRel ? inherited : { ...inherited, expandRel }
  let embedded: Embedding[] | undefined

  const reading: Reading = {
    url: () => selfLink(node)?.href,
    title: () => guessTitle(node) ?? selfLink(node)?.title,
    data: () => withoutControls(node),
    links: () => readLinks(node),
    embedded: () => (embedded ??= readEmbedded(node, scope)),
    items: () => findItems(node, reading),
    total: () => (findItems(node, reading) ? findTotal(node) : undefined),
    forms: () => readTemplates(node, scope.documentUrl, isDocument),
    at: (keys) => {
      const part = valueAt(node, keys)
      return isObject(part) ? readNode(part, scope) : undefined
    },
    expandRel,
    describe,
  }
  return reading
}

async function describe(reading: Reading, context: DescribeContext): Promise<Reading> {
  const { resource } = context
  if (!resource.link('create-form') && !resource.link('edit-form')) return reading
  return (await import('./linked-forms.js')).withLinkedForms(reading, context)
}

function isControlKey(key: string): boolean {
  return key === '_links' || key === '_embedded' || key === '_templates'
}

/** Servers nest HAL objects inside properties too, so this goes all the way down. */
function withoutControls(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(withoutControls)
  const data: JsonObject = {}
  for (const key in value) {
    if (!isControlKey(key)) setOwn(data, key, withoutControls((value as JsonObject)[key]))
  }
  return data
}

function readEmbedded(node: JsonObject, scope: Scope): Embedding[] {
  if (!isObject(node._embedded)) return []
  return Object.entries(node._embedded).map(([rel, value]) => ({
    rel,
    // WordPress embeds lists of lists.
    readings: toList(value)
      .flat()
      .filter((member) => member !== null)
      .map((member) => readNode(member, scope)),
  }))
}

/** HAL has no word for a collection, so it is told from `item`, paging, or a lack of own state. */
function findItems(node: JsonObject, reading: Reading): Reading[] | undefined {
  const embedded = force(reading.embedded) ?? []
  const links = force(reading.links) ?? []
  const state = Object.keys(node).filter((key) => !isControlKey(key))
  const isBare = state.every(isPagingKey)
  const isRecord = !isBare && ('id' in node || guessTitle(node) !== undefined)
  const isPaged =
    (isObject(node.page) && findTotal(node) !== undefined) ||
    (isBare && findTotal(node) !== undefined) ||
    (!isRecord && links.some(({ rel }) => PAGING_RELS.includes(canonicalRel(rel))))

  const named = embedded.find(
    ({ rel }) => rel === 'item' || (rel === 'items' && (isBare || isPaged)),
  )
  if (named) return named.readings
  const itemLinks = links.filter(({ rel }) => canonicalRel(rel) === 'item')
  if (itemLinks.length > 0 && embedded.length === 0) {
    return itemLinks.map(({ href, title }) => ({ url: href, title, data: {} }))
  }
  if (!isBare && !isPaged) return undefined

  const lists = embedded.filter(({ rel }) => Array.isArray((node._embedded as JsonObject)[rel]))
  if (lists.length > 0) return lists.flatMap(({ readings }) => readings)
  return isPaged && (isBare || embedded.length > 0)
    ? embedded.flatMap(({ readings }) => readings)
    : undefined
}
