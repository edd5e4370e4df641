import { originOf, percentDecode, withoutParameters, withRawQuery } from './url.js'

/**
 * What tells a page's URL from that of its list's first page: its own parameters where they are
 * enough, and else its path and query behind a checksum. The first page has none, and nor has one
 * at another path of another origin. At the same path, that is the server's name behind a proxy.
 */
export function pageToken(url: string, firstUrl: string): string | undefined {
  const [page, first] = [new URL(url), new URL(firstUrl)]
  const isSamePath = page.pathname === first.pathname
  if (!isSamePath && page.origin !== first.origin) return undefined
  const [its, firsts] = [page.searchParams, first.searchParams]
  const names = [...firsts.keys()]
  const shared = names.filter((name) => `${its.getAll(name)}` === `${firsts.getAll(name)}`)
  const own = new URL(withoutParameters(url, shared)).search.slice(1)
  const isEnough = isSamePath && names.every((name) => its.has(name) || !firsts.get(name))
  if (isEnough && (!own || PARAMETERS.test(own))) return own || undefined
  const whole = page.pathname + page.search
  return checksum(whole) + whole
}

/** The URL that a token stands for. What is no token gives the first page. */
export function pageUrl(token: unknown, firstUrl: string): string {
  // A token comes from the address bar, and WordPress takes `_method` on a `GET`.
  if (typeof token !== 'string' || /(^|[?&])[_.+\s]+method/i.test(percentDecode(token)))
    return firstUrl
  if (PARAMETERS.test(token)) return withRawQuery(firstUrl, token)
  const whole = token.replace(/^\w*/, '')
  const isIntact = whole.startsWith('/') && token === checksum(whole) + whole
  return isIntact ? originOf(firstUrl) + whole : firstUrl
}

const PARAMETERS = /^[^/?#=]+=[^#]*$/

/** A path that was mistyped or cut short could be that of anything else on the server. */
function checksum(text: string): string {
  return [...text].reduce((sum, sign) => (sum * 31 + sign.charCodeAt(0)) % 1679609, 7).toString(36)
}
