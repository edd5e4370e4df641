import { humanize } from '../../model/humanize.js'
import type { JsonObject } from '../../model/json.js'
import { canonicalRel, PAGING_RELS } from '../../model/link.js'
import { pathOf } from '../../model/url.js'
import { guessTitle } from '../guess.js'
import { findTotal, isPagingKey } from '../paging.js'
import { hasRel, isInContent, type Outline, type Reference } from './outline.js'
import type { Page } from './page.js'
import { closest, is, type Element } from './tree.js'

/** Relations that place a page in a site, or qualify a link, and never name a member. */
const NOT_OF_MEMBERS =
  /^(self|first|prev|next|last|up|home|index|start|collection|search|help|about|license|alternate|canonical|(create|edit)-form|edit|external|nofollow|noopener|noreferrer|ugc|sponsored)$/

interface Listing {
  page: Page
  root: Element
  outline: Outline
  data: JsonObject
}

/** The references that a page lists under one relation, if that is what the page is for. */
export function findMembers({ page, root, outline, data }: Listing): Reference[] | undefined {
  const { references } = outline
  const named = references.filter(
    (reference) => hasRel(reference, 'item') && !closest(reference.anchor, ['dl'], root),
  )
  if (named.length > 0) return distinct(named, page)

  const isPaged = references.some((reference) => hasRel(reference, ...PAGING_RELS))
  const isBare = Object.keys(data).every(isPagingKey)
  const isRecord = !isBare && (!isPaged || 'id' in data || guessTitle(data) !== undefined)
  if (isRecord) return undefined

  const listed = references.filter(
    (reference) =>
      is(reference.anchor, 'a') &&
      relsOf(reference).length > 0 &&
      isInContent(reference.block ?? reference.anchor, root),
  )
  const blocks = listed.filter(({ block }) => block)
  const candidates = blocks.length > 0 ? blocks : distinct(firstInEachRow(listed, root), page)
  const isEntry =
    !root.parent && pathOf(page.source.url) === pathOf(page.source.settings.root ?? '')
  // Odd links may stand beside a list, but on the entry page they are the point.
  const rel = sharedRel(blocks.length > 0 || isEntry ? candidates : withoutOddOnes(candidates))
  if (rel === undefined) {
    const isEmpty = findTotal(data) === 0 || (outline.hasEmptyList && !(isEntry && listed[0]))
    return isEmpty && blocks.length === 0 ? [] : undefined
  }

  const members = distinct(
    listed.filter((reference) => hasRel(reference, rel)),
    page,
  )
  const [first, second] = members
  // A record may have `next` too, and one related resource does not make it a list.
  if (!isBare && first && !second && !rowOf(first.anchor, root)) return undefined
  const isLoneLink = first && !second && !first.block && !isPaged
  if (!isLoneLink || (!isEntry && isMember(first, rel, root))) return members
  return outline.hasEmptyList && !isEntry ? [] : undefined
}

function relsOf({ rels }: Reference): string[] {
  return rels.map(canonicalRel).filter((rel) => !NOT_OF_MEMBERS.test(rel))
}

function sharedRel(references: Reference[]): string | undefined {
  return (references[0] ? relsOf(references[0]) : []).find((rel) =>
    references.every((reference) => hasRel(reference, rel)),
  )
}

function withoutOddOnes(references: Reference[]): Reference[] {
  const counts = new Map<string, number>()
  for (const rel of references.flatMap(relsOf)) counts.set(rel, (counts.get(rel) ?? 0) + 1)
  const repeated = references.filter((one) => relsOf(one).some((rel) => counts.get(rel) !== 1))
  return repeated.length > 0 ? repeated : references
}

/** A row's later links, such as a book's author, are about its first. */
function firstInEachRow(references: Reference[], root: Element): Reference[] {
  const rows = new Set<Element>()
  return references.filter(({ anchor }) => rows.size < rows.add(rowOf(anchor, root) ?? anchor).size)
}

function rowOf(anchor: Element, root: Element): Element | undefined {
  return closest(anchor, ['li', 'tr'], root)
}

/** Tells a list of one (`author` at `/authors/7`) from a menu of one (`authors` at `/authors`). */
function isMember({ anchor, href }: Reference, rel: string, root: Element): boolean {
  const name = humanize(pathOf(href).replace(/\.\w+$/, ''))
  return rowOf(anchor, root) !== undefined && name !== humanize(rel)
}

/** One reference for each target, and the one that embeds it if any does. */
function distinct(references: Reference[], page: Page): Reference[] {
  const byUrl = new Map<string, Reference>()
  for (const reference of references) {
    const url = page.resolve(reference.href)
    const known = byUrl.get(url)
    if (!known || (reference.block && !known.block)) byUrl.set(url, reference)
  }
  return [...byUrl.values()]
}
