import { getOwn } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { memberOf } from '../../model/lazy.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { isRespelling, memberUrl, originOf, parentPathOf, pathOf } from '../../model/url.js'
import { allowsWrites } from '../http/allow.js'
import { toText } from '../http/to-text.js'
import { isRiskyLink } from './risky-links.js'
import { agrees, hasMore, isAlike } from './same-record.js'

/** Reads a URL, and gives `undefined` if nothing is there. */
export type Look = (url: string) => Promise<Resource | undefined>

/** True if nothing but a guess says where a record lives. */
export function hasGuessedUrl(resource: Resource): boolean {
  const { reading, envelope, origin, presumedUrl } = internalsOf(resource)
  const { url } = resource
  if (url === undefined) return presumedUrl !== undefined
  const guess = memberOf(reading, 'guessedUrl')
  if (!origin.source || guess === undefined || guess !== memberOf(reading, 'url')) return false
  // It needs no request if the server has put it in the same place by other means.
  const known = envelope?.url ?? homeOf(resource)
  return known === undefined || !isRespelling(known, url) || !isOnOrigin(url, known)
}

/**
 * Where a record with a guessed URL really lives: at that URL, or where it was read from, or at its
 * list's URL with its id appended. `undefined` if the server gives it at none of them.
 */
export async function confirmUrl(copy: Resource, look: Look): Promise<string | undefined> {
  const address = internalsOf(copy).envelope?.url
  const home = address ?? homeOf(copy)
  const guess = askableUrl(copy)
  if (home !== undefined && guess !== undefined && isRespelling(home, guess)) return home
  const lookAt = async (url: string | undefined) => (url === undefined ? url : look(url))
  const [atGuess, atHome] = await Promise.all([lookAt(guess), address ? copy : lookAt(home)])

  if (atHome && isAlike(copy, atHome)) {
    const isOne = atGuess && !hasMore(atHome, atGuess) && !hasMore(atGuess, atHome)
    return isOne && agrees(atHome, atGuess) ? guess : home
  }
  const isItsOwn = atGuess && [guess, copy.url].includes(atGuess.url) && isAlike(copy, atGuess)
  if (!isItsOwn) return undefined
  if (copy.types.length > 0 || isInItsList(copy)) return guess
  // Outside its list, a row that only points at a record may have that record's id by chance.
  const isCopyOf = (row: Resource) =>
    agrees(row, atGuess) && (!hasMore(row, atGuess) || recordOf(row).id !== undefined)
  const row = isCopyOf(copy) ? copy : await asListedNow(copy, look)
  return row && isCopyOf(row) ? guess : undefined
}

async function asListedNow(copy: Resource, look: Look): Promise<Resource | undefined> {
  const holder = await look(internalsOf(copy).origin.source?.url ?? '')
  const rows = [...(holder?.items ?? []), ...(holder?.embedded() ?? [])]
  const [row, other] = new Set(rows.filter((its) => its.url === copy.url && isAlike(copy, its)))
  return other ? undefined : row
}

/** The reading of a record that is known to live at a URL. */
export function locatedAt(reading: Reading, resource: Resource, url: string): Reading {
  // The value that was taken for its URL is then a property like any other.
  const unlisted = url === resource.url || resource.items ? reading.unlisted : []
  return { ...reading, url, guessedUrl: undefined, unlisted }
}

/** Settles a guessed URL before any form is aimed at it. */
export async function withConfirmedUrl(
  reading: Reading,
  { resource, probe, get }: DescribeContext,
): Promise<Reading> {
  const mayHaveForms = probe || allowsWrites(resource.response)
  if (!mayHaveForms || !hasGuessedUrl(resource)) return reading
  const url = await confirmUrl(resource, (its) => get(its).catch(() => undefined))
  if (url !== undefined) return locatedAt(reading, resource, url)
  return { ...reading, describe: undefined, formsAreComplete: true }
}

/** True for a member whose `url` may be only a value, and which has an id to be found by instead. */
export function mayPointElsewhere(member: Resource): boolean {
  return hasGuessedUrl(member) && !isInItsList(member) && homeOf(member) !== undefined
}

/** True if a member's URL is directly below that of the list that it came in. */
export function isInItsList(member: Resource): boolean {
  const list = internalsOf(member).origin.source?.url
  return !!member.url && !!list && isRespelling(parentPathOf(member.url), pathOf(list))
}

/** Where a member would be if its list's URL took an id. */
export function homeOf(member: Resource): string | undefined {
  const { reading, origin, presumedUrl } = internalsOf(member)
  const id = toText(getOwn(member.data, 'id') ?? '')
  const isListed = !member.partial || /^\d+$/.test(reading.keys?.at(-1) ?? '')
  const hasHome = origin.source && isListed && /^[\w-]+$/.test(id)
  return presumedUrl ?? (hasHome ? memberUrl(origin.source?.url ?? '', id) : undefined)
}

/** The guess, unless it is a bookmark on another host, or a menu's `/logout`. */
function askableUrl(copy: Resource): string | undefined {
  const { source, settings } = internalsOf(copy).origin
  const { url } = copy
  if (url === undefined || !source) return undefined
  // Behind a proxy, a server may call itself by another name.
  if (isInItsList(copy) || isRespelling(url, source.url))
    return url.replace(/^\w+:\/\/[^/]*/, originOf(source.url))
  const isAtHome = [source.url, settings.root].some((own) => own && isOnOrigin(url, own))
  return isAtHome && !isRiskyLink({ rel: '', href: url }) ? url : undefined
}

function isOnOrigin(url: string, other: string): boolean {
  return url.startsWith(`${originOf(other)}/`)
}
