import type { LinkInit } from '../../model/link.js'
import { resolveUrl } from '../../model/url.js'

const TARGET = /[\s,]*<([^>]*)>/y
const PARAMETER = /\s*;\s*([^\s=;,]*)\s*(?:=\s*(?:"((?:[^"\\]|\\.)*)"|([^;,]*)))?/y
const REST_OF_LINK = /(?:"(?:[^"\\]|\\.)*"|[^,])*,?/y

/** The links of an RFC 8288 header. Those anchored to another resource are not this one's. */
export function parseLinkHeader(header: string, url: string): LinkInit[] {
  const links: LinkInit[] = []
  let position = 0
  const take = (pattern: RegExp) => {
    pattern.lastIndex = position
    const match = pattern.exec(header)
    if (match) position = pattern.lastIndex
    return match
  }

  while (position < header.length) {
    const href = take(TARGET)?.[1]?.trim()
    const parameters = new Map<string, string>()
    for (let match; (match = take(PARAMETER));) {
      const [, key = '', quoted, bare = ''] = match
      const name = key.toLowerCase()
      if (!parameters.has(name))
        parameters.set(name, quoted?.replace(/\\(.)/g, '$1') ?? bare.trim())
    }
    take(REST_OF_LINK)

    const anchor = parameters.get('anchor')
    if (href === undefined || (anchor && resolveUrl(anchor, url) !== url)) continue
    for (const rel of parameters.get('rel')?.match(/\S+/g) ?? []) {
      links.push({
        rel,
        href,
        title: decodeExtendedValue(parameters.get('title*')) ?? parameters.get('title'),
        type: parameters.get('type'),
        hreflang: parameters.get('hreflang'),
        profile: parameters.get('profile'),
      })
    }
  }
  return links
}

/** RFC 8187: `UTF-8'de'n%c3%a4chstes`. */
function decodeExtendedValue(value: string | undefined): string | undefined {
  const [, charset, text = ''] = /^([\w-]+)'[^']*'(.*)$/.exec(value ?? '') ?? []
  if (!charset) return undefined
  try {
    return /^utf-8$/i.test(charset)
      ? decodeURIComponent(text)
      : text.replace(/%([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
  } catch {
    return undefined
  }
}
