import { asString, type JsonObject } from '../../../model/json.js'
import type { Source } from '../../../model/reading.js'
import { pathOf, percentDecode, resolveUrl } from '../../../model/url.js'
import { control, membersOf } from '../payload.js'

/** What the context URL says after its `#`, such as `Books/$entity`. */
export function fragmentOf({ json }: Source): string | undefined {
  return /#(.+)/s.exec(asString(control(json, 'context')) ?? '')?.[1]
}

/** The response's path, with the punctuation of keys as OData's grammar writes it. */
export function plainPathOf(url: string): string {
  return pathOf(url).replace(/%2[789]/g, percentDecode)
}

/**
 * The service's root, with its final slash. It is always a part of the response's own URL, since a
 * server behind a proxy may call itself by another name.
 */
export function rootOf(source: Source): string {
  const path = `${plainPathOf(source.url)}/`
  // A root has no key in it, but some servers write `$metadata` as if every URL were at the root.
  // Parentheses without a name before them are no key: ASP.NET keeps a session in `/(S(…))/`.
  const outermost = path.replace(/(?<=\/)[^/(]+\(.*/s, '')
  const isAbove = (url: string | undefined): url is string =>
    !!url && url !== path && outermost.startsWith(url)

  const context = resolveUrl(asString(control(source.json, 'context')) ?? '', source.url)
  const declared = /^(.*\/)(\$|%24)metadata/.exec(context ?? '')?.[1]
  if (isAbove(declared)) return declared
  if (outermost !== path) return outermost
  const set = /^[^/(]+/.exec(fragmentOf(source) ?? '')?.[0]
  const at = set === undefined ? -1 : path.lastIndexOf(`/${set}/`)
  if (at > path.indexOf('//') + 1) return path.slice(0, at + 1)
  // An entity's key may be a segment of its own, which only the client's root tells from a set.
  const given = source.settings.root && `${pathOf(source.settings.root)}/`
  if (isAbove(given) && !membersOf(source.json as JsonObject)) return given
  return path.replace(/[^/]+\/$/, '')
}
