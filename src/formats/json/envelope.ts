import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { findTotal, isPagingKey } from '../guesses/paging.js'
import { guessTitle } from '../guesses/values.js'

const ITEMS_KEYS = ['results', 'items', 'data', 'records', 'content', 'value', 'entries', 'objects']
/** Tells about the answer, and not about what is in it. */
const WRAPPER_KEY = /^(success|ok|kind|object|_?meta(data)?|page_?info|@odata\..*)$/i
/** The same beside `data`, though a record may have these too. */
const OUTCOME_KEY = /^(status|status_?code|code|message|msg|errors?|version|timestamp)$/i
const SURE_SIGN =
  /^_?(total_?(elements|items|count|results|records|entries|docs|pages|rows|size|hits)|page.*|paging|pagination|(per|current|last)_?page|has_?(more|next|prev).*|(next|prev|previous)(_?(page|url|link|cursor|token))*|limit|offset|skip|cursor|found|meta|max_?results)$/i

/** The key under which a page holds its members. A record that merely has a list has none. */
export function findItemsKey(document: JsonObject, urlKey: string): string | undefined {
  const keys = Object.keys(document).filter((key) => key !== urlKey)
  const lists = keys.filter((key) => Array.isArray(document[key]) && !isLinkList(document, key))
  if (lists.length === 0) return undefined
  const members = (key: string) => document[key] as unknown[]
  const holdsRecords = (key: string) => members(key).every(isObject)
  const others = keys.filter((key) => !lists.includes(key))
  const own = others.filter((key) => !isAboutPage(key, document[key]) && !WRAPPER_KEY.test(key))

  // A playlist may have nothing but its URL and its tracks.
  const isOnlyLocated = others.length === 0 && typeof document[urlKey] === 'string'
  if (isOnlyLocated && !lists.some((key) => key === 'results' || key === 'data')) return undefined

  const usual = ITEMS_KEYS.find((key) => lists.includes(key))
  const only = lists.length === 1 ? lists.find(holdsRecords) : undefined
  if (own.length === 0) {
    if (usual && (holdsRecords(usual) || others.length > 0)) return usual
    // `kind` alone does not make a page of a record's list.
    return others.length === 0 || others.some((key) => !/^(kind|object)$/.test(key))
      ? only
      : undefined
  }
  if ('id' in document || guessTitle(document) !== undefined) return undefined

  // With keys of its own it needs a sign of paging: an order has `items` and a `total` too.
  const isPaged = others.some((key) => SURE_SIGN.test(key))
  if (!usual) return isPaged && findTotal(document) !== undefined ? only : undefined
  const [first] = members(usual)
  const hasIdentity = (getOwn(first, 'id') ?? getOwn(first, urlKey)) !== undefined
  // A chart has `data` too.
  const isAnswer =
    usual === 'results' ||
    (usual === 'data' &&
      (!first ||
        hasIdentity ||
        findTotal(document) !== undefined ||
        own.every((key) => OUTCOME_KEY.test(key))))
  return (isPaged || isAnswer) && holdsRecords(usual) ? usual : undefined
}

/** True for what a page says of itself. A person has a `first` and a `last` too. */
export function isAboutPage(key: string, value: unknown): boolean {
  if (key === 'links' && Array.isArray(value)) return value.every(isLinkObject)
  const isWord = /^(first|last|start|size)$/.test(key) && typeof value === 'string'
  return isPagingKey(key) && (!isWord || /[/?]|^\d+$/.test(value as string))
}

/** A graph has `links` too. */
function isLinkList(document: JsonObject, key: string): boolean {
  return key === 'links' && isAboutPage(key, document[key])
}

function isLinkObject(link: unknown): boolean {
  return !isObject(link) || 'href' in link || 'url' in link
}
