import { humanize } from '../model/humanize.js'
import { getOwn } from '../model/json.js'
import type { Link } from '../model/link.js'
import { recordOf } from '../model/record.js'
import type { Resource } from '../model/resource.js'
import { pathOf, percentDecode } from '../model/url.js'

const ID_SEGMENT = /\d|^[\da-f-]{8,}$/i
const EXTENSION = /(?<=.)\.(json(ld)?|html?|php)$/i

export function singular(noun: string): string {
  if (/(ss|us|is|series|news)$/i.test(noun)) return noun
  return noun
    .replace(/(?<![aeiou]|mov|cook)ies$/i, 'y')
    .replace(/(?<=ss|sh|ch|x|tus)es$/i, '')
    .replace(/(?<!s|tu)s$/i, '')
}

/** A name for what is at a URL, from the URL alone: `/authors/7` gives "Author 7". */
export function labelFromUrl(url: string): string {
  const [, host = url, ...segments] = pathOf(url).split(/\/+/).map(percentDecode)
  const last = segments.at(-1)?.replace(EXTENSION, '')
  const parent = segments.at(-2)
  if (last === undefined) return host
  if (!ID_SEGMENT.test(last)) return humanize(last)
  return parent && !ID_SEGMENT.test(parent) ? `${singular(humanize(parent))} ${last}` : last
}

export function labelOfResource(resource: Resource): string | undefined {
  const id = getOwn(recordOf(resource), 'id')
  const fromId = ['string', 'number', 'bigint'].includes(typeof id) ? `#${String(id)}` : undefined
  return resource.title ?? (resource.url === undefined ? fromId : labelFromUrl(resource.url))
}

export function labelOfLink(link: Link): string {
  return link.title ?? humanize(link.rel)
}
