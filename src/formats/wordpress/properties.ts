import { deriveProperties } from '../../model/derive-properties.js'
import { getOwn, toList, type JsonObject } from '../../model/json.js'
import type { Property, Value } from '../../model/property.js'
import type { Reading, Source } from '../../model/reading.js'
import { toText } from '../http/to-text.js'
import { embeddedIn, hrefsOf } from './links.js'
import { inReadingOrder, labelOf } from './names.js'
import { lastPartOf, memberOf } from './routes.js'
import { isRichText, toPlainText } from './text.js'

type Values = Value<Reading>[]

/** The relations whose links may say what the id in a property stands for. */
const RELS_BY_NAME = new Map([
  ['author', ['author']],
  ['featured_media', ['wp:featuredmedia']],
  ['parent', ['in-reply-to', 'up', 'parent']],
  ['post', ['up', 'wp:attached-to']],
])

export function propertiesOf(
  node: JsonObject,
  data: JsonObject,
  { settings: { kindOf }, decimals }: Source,
  read: (node: JsonObject) => Reading,
): Property<Reading>[] {
  const toRelated = (rel: string, href: string): Value<Reading> => {
    const copy = embeddedIn(node, rel).find((member) => hrefsOf(member, 'self').includes(href))
    return copy ? { kind: 'resource', value: read(copy) } : { kind: 'link', value: href }
  }

  const asReference = (name: string, id: unknown): Values | undefined => {
    const rels = RELS_BY_NAME.get(name)
    if (rels && id === 0) return [{ kind: 'null', value: null }]
    for (const rel of rels ?? []) {
      const href = hrefsOf(node, rel).find((its) => lastPartOf(its) === toText(id))
      if (href) return [toRelated(rel, href)]
    }
    const terms = hrefsOf(node, 'wp:term').find((href) => lastPartOf(href) === name)
    return terms ? toList(id).map((term) => toRelated('wp:term', memberOf(terms, term))) : undefined
  }

  const properties = deriveProperties({ data }, data, { kindOf, decimals }).map(
    ({ name, values }) => {
      const value = getOwn(data, name)
      const own = asText(name, value) ?? asReference(name, value)
      return { name, label: labelOf(name), values: own ?? values.map(asAddress) }
    },
  )
  return inReadingOrder(properties)
}

/** Any other URL is of a page or a file, and not of a record whose title could be looked up. */
function asAddress(value: Value<Reading>): Value<Reading> {
  return value.kind === 'link' ? { ...value, title: value.value } : value
}

function asText(name: string, value: unknown): Values | undefined {
  if (name === 'name' && typeof value === 'string')
    return [{ kind: 'string', value: toPlainText(value) }]
  if (!isRichText(value)) return undefined
  if (typeof value.rendered !== 'string') return [{ kind: 'text', value: toText(value.raw) }]
  const isLine = name === 'title' || name === 'guid' || value.rendered === ''
  return [
    isLine
      ? { kind: 'string', value: toPlainText(value.rendered) }
      : { kind: 'html', value: value.rendered },
  ]
}
