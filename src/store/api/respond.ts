import { parseMediaType } from '../../formats/http/media-type.js'
import type { JsonObject } from '../../model/json.js'
import { stringifyJson } from '../../model/stringify-json.js'
import type { Entry } from '../records.js'
import type { Context } from './context.js'
import { JSON_TYPE } from './read-body.js'
import { refusal } from './refusal.js'

export interface ViewLink {
  rel: string
  href: string
  title?: string
  templated?: true
  /** True if the relation can have several, so that it is a list even with one. */
  many?: boolean
}

/** What a response says, before it is put in the format that the client asked for. */
export interface View {
  data: JsonObject
  links: ViewLink[]
  /** HAL-FORMS templates, by name. */
  templates?: JsonObject
  items?: View[]
  /** For plain JSON alone, which has no other place for a schema or a form. */
  profile?: string
  formLinks?: ViewLink[]
  revision?: string
}

export const HAL_FORMS = 'application/prs.hal-forms+json'
export const HAL = 'application/hal+json'
const MOST_HEADER_LINKS = 20
const LONGEST_HEADER_LINK = 8000
const OFFERED = [HAL, HAL_FORMS, JSON_TYPE]

/** RFC 9110: the most specific range gives each type its quality. The client's order breaks ties. */
export function negotiate({ request }: Context): string {
  const ranges = (request.headers.get('accept') || '*/*').split(',').map(parseMediaType)
  const ranked = OFFERED.map((type) => {
    const position = [type, 'application/*', '*/*']
      .map((range) => ranges.findIndex(({ mediaType }) => mediaType === range))
      .find((index) => index >= 0)
    const quality = position === undefined ? 0 : Number(ranges[position]?.parameters.q ?? 1)
    return { type, quality, position: position ?? 0 }
  })
  const [best] = ranked
    .filter(({ quality }) => quality > 0)
    .sort((a, b) => b.quality - a.quality || a.position - b.position)
  if (!best) throw refusal(406, `This API serves ${OFFERED.join(', ')}`)
  return best.type
}

export function respond(context: Context, view: View, init: ResponseInit = {}): Response {
  const type = negotiate(context)
  const headers = new Headers(init.headers)
  headers.set('vary', 'Accept')
  headers.set('content-type', type)
  if (type === JSON_TYPE) {
    // Clients limit the size of headers. The schema has the links of a long list too.
    const isCrowded = view.links.length > MOST_HEADER_LINKS
    const links = [...view.links, ...(view.formLinks ?? [])].filter(
      ({ href, templated, many }) =>
        !templated && !(many && isCrowded) && href.length <= LONGEST_HEADER_LINK,
    )
    if (view.profile) {
      headers.set('content-type', `${type}; profile="${view.profile}"`)
      links.push({ rel: 'describedby', href: view.profile })
    }
    for (const link of links) headers.append('link', toLinkHeader(link))
  }
  const body = type === JSON_TYPE ? toPlain(view) : toHal(view)
  return tagged(context, body, { ...init, headers }, view.revision)
}

/**
 * A tag starts with the record's revision, which is all that a write compares. The rest tells one
 * format, user or related title from another.
 */
export function tagged(
  { request }: Context,
  body: unknown,
  init: ResponseInit,
  revision?: string,
): Response {
  const text = stringifyJson(body)
  const headers = new Headers(init.headers)
  const digest = hash(`${headers.get('content-type')}${headers.get('link')}${text}`)
  const tag = revision ? `${revision}.${digest}` : digest
  headers.set('etag', `"${tag}"`)
  const isRead = request.method === 'GET' || request.method === 'HEAD'
  const held = tagsIn(request, 'if-none-match')?.map((each) => each.replace(/^W\//, ''))
  return isRead && held?.some((each) => each === '*' || each === `"${tag}"`)
    ? new Response(null, { status: 304, headers })
    : new Response(text, { ...init, headers })
}

export function checkPreconditions({ request }: Context, current: Entry | undefined): void {
  const isCurrent = (tag: string) =>
    current !== undefined && (tag === '*' || tag.startsWith(`"${current.revision}.`))
  if (tagsIn(request, 'if-match')?.some(isCurrent) === false) {
    throw refusal(412, 'If-Match failed: the record was changed or deleted since it was read')
  }
  if (tagsIn(request, 'if-none-match')?.some((tag) => isCurrent(tag.replace(/^W\//, '')))) {
    throw refusal(412, 'If-None-Match failed: the record exists')
  }
}

export function toLinkHeader({ rel, href, title }: ViewLink): string {
  const target = href.replace(/[^!-~]+|[<>]/g, encodeURI)
  const link = `<${target}>; rel="${rel.replace(/[^!-~]+|"/g, encodeURI)}"`
  if (title === undefined) return link
  const short = [...title.replace(/\p{Surrogate}/gu, '')].slice(0, 100).join('')
  if (/^[\w .:!?'()-]*$/.test(short)) return `${link}; title="${short}"`
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16)}`
  return `${link}; title*=UTF-8''${encodeURIComponent(short).replace(/['()*]/g, escape)}`
}

function toPlain({ data, items }: View): JsonObject {
  return items ? { items: items.map(toPlain), ...data } : data
}

function toHal({ data, links, templates = {}, items }: View): JsonObject {
  const byRel = new Map<string, object | object[]>()
  for (const { rel, many, ...link } of links) {
    const earlier = byRel.get(rel)
    if (Array.isArray(earlier)) earlier.push(link)
    else byRel.set(rel, earlier ? [earlier, link] : many ? [link] : link)
  }
  return {
    ...data,
    _links: Object.fromEntries(byRel),
    _embedded: items && { item: items.map(toHal) },
    _templates: Object.keys(templates).length > 0 ? templates : undefined,
  }
}

function tagsIn(request: Request, header: string): string[] | undefined {
  return request.headers
    .get(header)
    ?.split(',')
    .map((tag) => tag.trim())
}

/** Two lanes of FNV-1a. `crypto.subtle` is missing from pages that are not served over HTTPS. */
function hash(text: string): string {
  let low = 0x811c9dc5
  let high = text.length
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 0x01000193)
    high = Math.imul(high ^ (low >>> 8), 0x01000193)
  }
  return `${(low >>> 0).toString(36)}-${(high >>> 0).toString(36)}`
}
