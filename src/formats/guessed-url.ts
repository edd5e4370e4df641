import { isEqual } from '../model/equal.js'
import { getOwn } from '../model/json.js'
import { internalsOf } from '../model/lazy-resource.js'
import { memberOf } from '../model/lazy.js'
import type { DescribeContext, Reading } from '../model/reading.js'
import { recordOf } from '../model/record.js'
import type { Resource } from '../model/resource.js'
import { isRespelling, memberUrl, originOf, parentPathOf, pathOf } from '../model/url.js'
import { allowsWrites } from './allow.js'
import { isRiskyLink } from './risky-links.js'
import { toText } from './to-text.js'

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
  return known === undefined || !isRespelling(known, url)
}

/**
 * Where a record with a guessed URL really lives: at that URL, or where it was read from, or at its
 * list's URL with its id appended. `undefined` if the server gives it at none of them.
 */
export async function confirmUrl(resource: Resource, look: Look): Promise<string | undefined> {
  const { url: guess } = resource
  const address = internalsOf(resource).envelope?.url
  const home = address ?? homeOf(resource)
  const [atGuess, atHome] = await Promise.all([
    guess !== undefined && isSafeToAsk(guess, resource) ? look(guess) : undefined,
    address === undefined && home !== undefined ? look(home) : address && resource,
  ])
  if (atHome && (atHome === resource || isSameRecord(resource, atHome)))
    return atGuess && agrees(atHome, atGuess) && agrees(atGuess, atHome) ? guess : home
  if (!atGuess || atGuess.url !== guess || !isSameRecord(resource, atGuess)) return undefined
  // Outside its list, a row that only points at a record may have that record's id by chance.
  return resource.types.length > 0 || isInItsList(resource) || agrees(resource, atGuess)
    ? guess
    : undefined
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

/** True if what was found has a copy's type, id and most of its keys, whatever has changed since. */
export function isSameRecord(copy: Resource, found: Resource): boolean {
  const [own, other] = [recordOf(copy), recordOf(found)]
  const keys = Object.keys(own)
  return (
    !copy.items === !found.items &&
    isEqual(copy.types, found.types) &&
    toText(own.id) === toText(other.id) &&
    keys.filter((key) => Object.hasOwn(other, key)).length * 2 >= keys.length
  )
}

/** True if a record has each simple value of a copy. Lists abridge the others. */
export function agrees(copy: Resource, record: Resource): boolean {
  const values = recordOf(record)
  return Object.entries(recordOf(copy)).every(
    ([key, value]) =>
      Object.hasOwn(values, key) && (typeof value === 'object' || isEqual(value, values[key])),
  )
}

/** A bookmark's `url` is on any host, and a menu's may be `/logout`. */
function isSafeToAsk(url: string, resource: Resource): boolean {
  const { source, settings } = internalsOf(resource).origin
  const isAtHome = [source?.url, settings.root].some(
    (own) => own !== undefined && url.startsWith(`${originOf(own)}/`),
  )
  return isInItsList(resource) || (isAtHome && !isRiskyLink({ rel: '', href: url }))
}
