import { asString, getOwn, isObject, toList } from '../../model/json.js'
import { memberOf, once } from '../../model/lazy.js'
import { canonicalRel, type LinkInit } from '../../model/link.js'
import { valueAt } from '../../model/pointer.js'
import type { Embedding, Reading, ReadSettings } from '../../model/reading.js'
import type { Schema } from '../../model/schema.js'
import { resolveUrl } from '../../model/url.js'
import { viewOf } from '../../schema/view.js'
import { bindLinks, type BoundLink } from './bind.js'
import { formsOf } from './forms.js'
import { Place } from './place.js'
import { expectTarget } from './target-schemas.js'

export interface SchemaContext {
  /** The URL of the document. Without one, relative links stay as they are. */
  base?: string
  /** The client that is to learn each link's `targetSchema`. */
  settings?: ReadSettings
  /** Where the reading's data stands, if the schema is that of a larger document. */
  part?: { document: unknown; keys: string[] }
}

/** The reading with its schema's links and forms. So too for its items and parts, on first use. */
export function withSchema(reading: Reading, schema: Schema, context: SchemaContext = {}): Reading {
  const { document = memberOf(reading, 'data'), keys = [] } = context.part ?? {}
  const place = new Place(viewOf(schema), document).at(keys)
  return place
    ? attach(reading, place, { ...context, base: reading.base ?? context.base })
    : reading
}

function attach(reading: Reading, place: Place, context: SchemaContext): Reading {
  const { base, settings } = context
  const bound = once(() => {
    const links = bindLinks(place, base)
    if (settings) for (const link of links) expectTarget(settings, link)
    return links
  })
  const url = once(() => selfOf(bound()) ?? memberOf(reading, 'url'))

  // Items are embedded too, and must be the same objects in both lists.
  let attached: Map<Reading, Reading> | undefined
  const attachPart = (part: Reading, keys = part.keys): Reading => {
    let result = attached?.get(part)
    if (!result) {
      const inner = keys && place.at(keys)
      ;(attached ??= new Map()).set(part, (result = inner ? attach(part, inner, context) : part))
    }
    return result
  }
  const at = (keys: string[]) => {
    const data = valueAt(place.data, keys)
    if (data === undefined) return undefined
    const inner = place.at(keys)
    const part = reading.at?.(keys) ?? { data, keys }
    return inner ? attach(part, inner, context) : part
  }

  const embedded = (): Embedding[] => {
    const known = (memberOf(reading, 'embedded') ?? []).map(({ rel, readings }) => ({
      rel,
      readings: readings.map((part) => attachPart(part)),
    }))
    const keys = Object.keys(isObject(place.data) ? place.data : {})
    const others = keys.filter((key) => !known.some(({ rel }) => rel === key))
    return [...known, ...others.flatMap((key) => identifiedParts(key, getOwn(place.data, key), at))]
  }

  return {
    ...reading,
    get schema() {
      return place.schema
    },
    url,
    links: () => [
      ...bound()
        .filter(({ description }) => description.isReadable)
        .map(toLink),
      ...(memberOf(reading, 'links') ?? []).filter(
        (link) => !bound().some((its) => isSame(its, link, base)),
      ),
    ],
    forms: () => {
      const own = url()
      const owner = {
        url: own === undefined ? (place.parent ? undefined : base) : (resolveUrl(own, base) ?? own),
        schema: place.schema,
      }
      return [...(memberOf(reading, 'forms') ?? []), ...formsOf(bound(), owner)]
    },
    items: once(() => memberOf(reading, 'items')?.map((item) => attachPart(item))),
    embedded: once(embedded),
    at,
  }
}

/** The objects under a key, if their schema gives them URLs. */
function identifiedParts(rel: string, value: unknown, at: NonNullable<Reading['at']>): Embedding[] {
  const readings = toList(value).flatMap((member, index) =>
    isObject(member) ? (at(Array.isArray(value) ? [rel, String(index)] : [rel]) ?? []) : [],
  )
  return readings.some((part) => memberOf(part, 'url') !== undefined) ? [{ rel, readings }] : []
}

/** Of several self links, the one that reads JSON. One that only writes still tells where it is. */
function selfOf(links: BoundLink[]): string | undefined {
  const selves = links.filter(({ description }) => canonicalRel(description.rel) === 'self')
  const readable = selves.filter(({ description }) => description.isReadable)
  const asJson = readable.find((link) => /json/i.test(toLink(link).type ?? 'json'))
  return (asJson ?? readable[0] ?? selves[0])?.href
}

function toLink({ description, template, inputs, href }: BoundLink): LinkInit {
  const { rel, json } = description
  const { variables } = description.href
  const link = {
    rel,
    title: asString(json.title),
    type: asString(json.targetMediaType ?? json.mediaType),
  }
  const isSettled =
    inputs.length === 0 &&
    variables.every(({ name }) => getOwn(template.defaults, name) !== undefined)
  if (!isSettled || href === undefined) return { ...link, ...template }
  return { ...link, href, templated: false, ...(variables.length > 0 && { template }) }
}

/** True for a link that the format found in the data, where the schema says more of it. */
function isSame(
  { description, href }: BoundLink,
  link: LinkInit,
  base: string | undefined,
): boolean {
  return (
    canonicalRel(description.rel) === canonicalRel(link.rel) &&
    href === (resolveUrl(link.href, base) ?? link.href)
  )
}
