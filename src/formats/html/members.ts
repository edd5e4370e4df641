import { humanize } from '../../model/humanize.js'
import type { JsonObject } from '../../model/json.js'
import { canonicalRel, PAGING_RELS } from '../../model/link.js'
import { parentPathOf, pathOf } from '../../model/url.js'
import { findTotal, isPagingKey } from '../guesses/paging.js'
import { guessTitle } from '../guesses/values.js'
import { hasRel, isInContent, type Outline, type Reference } from './outline.js'
import type { Page } from './page.js'
import { textOf } from './text.js'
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

export interface Member extends Reference {
  /** True if its row may be about another record, as a book's row is that links only its author. */
  isUnconfirmed?: boolean
}

/** The references that a page lists under one relation, if that is what the page is for. */
export function findMembers(listing: Listing): Member[] | undefined {
  const { page, root, outline, data } = listing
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
  const candidates = blocks.length > 0 ? blocks : distinct(oneOfEachRow(listed, listing), page)
  const isEntry =
    !root.parent && pathOf(page.source.url) === pathOf(page.source.settings.root ?? '')
  // Odd links may stand beside a list, but on the entry page they are the point.
  const rel = sharedRel(blocks.length > 0 || isEntry ? candidates : withoutOddOnes(candidates))
  if (rel === undefined) {
    const isEmpty = findTotal(data) === 0 || (outline.hasEmptyList && !(isEntry && listed[0]))
    return isEmpty && blocks.length === 0 ? [] : undefined
  }

  const related = listed.filter((reference) => hasRel(reference, rel))
  const members = distinct(withDoubts(related, rel, listing), page)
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

/** A row is about the link that leads just below the list, or else about its first. */
function oneOfEachRow(references: Reference[], listing: Listing): Reference[] {
  return rowsOf(references, listing.root).flatMap(
    (row) => row.find((reference) => isBelowList(reference, listing)) ?? row.slice(0, 1),
  )
}

function rowsOf(references: Reference[], root: Element): Reference[][] {
  const rows = new Map<Element, Reference[]>()
  for (const reference of references) {
    const row = rowOf(reference.anchor, root) ?? reference.anchor
    if (!rows.has(row)) rows.set(row, [])
    rows.get(row)?.push(reference)
  }
  return [...rows.values()]
}

/** A link is its row's own if it is all that the row shows, or if the list is named for such links. */
function withDoubts(references: Reference[], rel: string, listing: Listing): Member[] {
  const { page, root } = listing
  const isNamed = isNamedFor(rel, listing)
  const perParent = new Map<Element | undefined, number>()
  for (const { anchor, block = anchor } of references)
    perParent.set(block.parent, (perParent.get(block.parent) ?? 0) + 1)
  const standsAlone = ({ anchor, block = anchor }: Reference) => {
    const isWrapped = perParent.get(block.parent) === 1 && !is(block.parent, 'body', 'main')
    const row =
      closest(block, ['li', 'tr', 'article'], root) ?? (isWrapped ? block.parent : undefined)
    // Blocks side by side in one holder are each a row.
    const isOwnRow = block !== anchor && !rowOf(block, root)
    return !row || isOwnRow || textOf(row) === textOf(block)
  }
  return rowsOf(references, root).flatMap((row) => {
    const hasRivals = new Set(row.map(({ href }) => page.resolve(href))).size > 1
    return row.map((reference) => {
      const isOwn = isNamed || isBelowList(reference, listing) || standsAlone(reference)
      return isOwn && !hasRivals ? reference : { ...reference, isUnconfirmed: true }
    })
  })
}

function listPath({ page }: Listing): string {
  return pathOf(page.source.url).replace(/(?<!\/)(\/index)?\.[a-z]+$/, '')
}

function isBelowList({ href }: Reference, listing: Listing): boolean {
  return parentPathOf(listing.page.resolve(href)) === listPath(listing)
}

/** `/books` and "All books" are named for `book`, and "Books by author" is not for `author`. */
function isNamedFor(rel: string, listing: Listing): boolean {
  const noun = humanize(rel).toLowerCase()
  const plurals = [`${noun}s`, `${noun}es`, noun.replace(/y$/, 'ie') + 's']
  const { heading } = listing.outline
  const path = humanize(listPath(listing)).toLowerCase()
  const title = heading
    ? textOf(heading)
        .toLowerCase()
        .replace(/^(all|my|our) /, '')
    : ''
  return [noun, ...plurals].includes(path) || plurals.some((plural) => title.startsWith(plural))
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
function distinct(references: Member[], page: Page): Member[] {
  const byUrl = new Map<string, Member>()
  for (const reference of references) {
    const url = page.resolve(reference.href)
    const known = byUrl.get(url)
    const isSurer = known?.isUnconfirmed && !reference.isUnconfirmed && !known.block
    if (!known || isSurer || (reference.block && !known.block)) byUrl.set(url, reference)
  }
  return [...byUrl.values()]
}
