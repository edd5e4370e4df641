// A path that `URL` would leave as it is. Most are, and parsing each would dominate a long page.
const PLAIN_PATH = /\/(?!\/)[\w/?=&-]*$/y
let last: { base?: string; origin?: string } = {}

/** The absolute form of a reference, or `undefined` if it has none. */
export function resolveUrl(reference: string, base?: string): string | undefined {
  if (base !== undefined && base !== last.base) last = { base, origin: httpOriginOf(base) }
  if (base !== undefined && last.origin) {
    const isAbsolute = reference.startsWith(last.origin)
    PLAIN_PATH.lastIndex = isAbsolute ? last.origin.length : 0
    if (PLAIN_PATH.test(reference)) return isAbsolute ? reference : last.origin + reference
  }
  try {
    return new URL(reference, base).href
  } catch {
    return undefined
  }
}

function httpOriginOf(url: string): string | undefined {
  return isHttpUrl(url) ? resolveUrl(url)?.replace(/(?<=\/\/[^/]+)\/.*/s, '') : undefined
}

export function isHttpUrl(url: string): boolean {
  return /^https?:\/\//i.test(url)
}

export function originOf(url: string): string {
  return new URL(url).origin
}

export function withoutFragment(url: string): string {
  return url.replace(/#.*/s, '')
}

export function withoutQuery(url: string): string {
  return url.replace(/[?#].*/s, '')
}

/** A URL without its query or trailing slash: what the pages of one list have in common. */
export function pathOf(url: string): string {
  return withoutQuery(url).replace(/\/$/, '')
}

export function lastSegment(url: string): string {
  return pathOf(url).replace(/.*\//, '')
}

/** The path above a URL. That of `/books(1)` is `/books`, as that of `/books/1` is. */
export function parentPathOf(url: string): string {
  return pathOf(url).replace(/(\/[\w%]*[^\W_])\([^/]*[\d'][^/]*\)$|\/[^/]*$/, '$1')
}

/** True for `base` itself, and for all that is below its path. */
export function isWithin(url: string, base: string): boolean {
  return `${pathOf(url)}/`.startsWith(`${pathOf(base)}/`)
}

/** True if two URLs differ at most in their origin and in a final slash. */
export function isRespelling(a: string, b: string): boolean {
  const bare = (url: string) =>
    withoutFragment(url)
      .replace(/^\w+:\/\/[^/?]*/, '')
      .replace(/\/(?=\?|$)/, '')
  return bare(a) === bare(b)
}

/** Sets query parameters, and leaves the others exactly as the server wrote them. */
export function withQuery(url: string, params: Iterable<[string, string]>): string {
  return withRawQuery(url, String(new URLSearchParams([...params])))
}

/** The same, for parameters that are already encoded. */
export function withRawQuery(url: string, query: string): string {
  if (!query) return url
  const result = new URL(withoutParameters(url, [...new URLSearchParams(query).keys()]))
  result.search = result.search ? `${result.search}&${query}` : query
  return result.href
}

export function queryOf(url = ''): URLSearchParams {
  return new URLSearchParams(/^[^#?]*(\?[^#]*)/.exec(url)?.[1])
}

export function withoutParameters(url: string, names: string[]): string {
  const result = new URL(url)
  result.search = result.search
    .slice(1)
    .split('&')
    .filter((pair) => [...new URLSearchParams(pair).keys()].some((name) => !names.includes(name)))
    .join('&')
  return result.href
}

/** A collection's URL with an id appended, and its habit of a trailing slash kept. */
export function memberUrl(collection: string, id: unknown): string {
  const slash = withoutQuery(collection).endsWith('/') ? '/' : ''
  return `${pathOf(collection)}/${encodeURIComponent(String(id))}${slash}`
}

/** Text without its percent escapes, or as it is if they are malformed. */
export function percentDecode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}
