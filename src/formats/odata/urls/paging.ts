import { asNumber, asString } from '../../../model/json.js'
import type { LinkInit } from '../../../model/link.js'
import type { Source } from '../../../model/reading.js'
import { resolveUrl } from '../../../model/url.js'
import { control, resolveLink } from '../payload.js'
import { plainPathOf, rootOf } from './root.js'
import { optionOf, withOptions } from './syntax.js'

export interface Page {
  links: LinkInit[]
  total: number | undefined
  firstUrl: string
  isWhole: boolean
}

/** Where a page of `count` members stands: by the server's next link, or by `$top` and `$skip`. */
export function pageOf(source: Source, count: number): Page {
  const { url, json } = source
  const total = asNumber(control(json, 'count'))
  const [top, skip] = ['$top', '$skip'].map((name) => asNumber(optionOf(url, name)))
  const hasToken = optionOf(url, '$skiptoken') !== undefined
  const linked = nextLinkOf(source)
  // A server that gives more than was asked for does not page, and would give the same again.
  const isCounted = !hasToken && (top === undefined ? skip !== undefined : count <= top)
  const end = (skip ?? 0) + count
  const hasMore = total === undefined ? count === top : end < total

  // The server's links would end with the `$top`, where the list does not.
  const isCutShort = isCounted && !!linked && skip !== undefined && count < (top ?? 0)
  const isOurs = count > 0 && (isCutShort || (isCounted && hasMore && !linked))
  const next = isOurs ? withOptions(url, { $skip: end }) : linked
  const before = isCounted && skip && top ? Math.max(0, skip - top) : undefined
  const start = { $skiptoken: undefined, $skip: top && skip !== undefined ? 0 : undefined }
  const firstUrl = skip || hasToken ? withOptions(url, start) : url
  const hrefs = {
    first: isCounted && skip ? firstUrl : undefined,
    prev: before === undefined ? undefined : withOptions(url, { $skip: before }),
    next,
  }
  return {
    links: Object.entries(hrefs).flatMap(([rel, href]) =>
      href ? { rel, href, templated: false } : [],
    ),
    total,
    firstUrl,
    isWhole: !next && !hasToken && !skip && !hasMore,
  }
}

/** A relative link starts at the context URL by the standard, and at the request's on some servers. */
function nextLinkOf(source: Source): string | undefined {
  const link = asString(control(source.json, 'nextLink'))
  if (link === undefined) return undefined
  const [fromRoot, fromRequest] = [resolveLink(link, rootOf(source)), resolveUrl(link, source.url)]
  return plainPathOf(fromRequest ?? '') === plainPathOf(source.url) ? fromRequest : fromRoot
}
