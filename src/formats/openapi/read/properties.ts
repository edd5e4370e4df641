import { deriveProperties } from '../../../model/derive-properties.js'
import { humanize } from '../../../model/humanize.js'
import type { Origin } from '../../../model/internals.js'
import { asString, getOwn, toList } from '../../../model/json.js'
import { memberOf } from '../../../model/lazy.js'
import type { LinkInit } from '../../../model/link.js'
import type { Property, Value } from '../../../model/property.js'
import type { Reading } from '../../../model/reading.js'
import type { Schema } from '../../../model/schema.js'
import { viewOf } from '../../../schema/view.js'
import { plainName } from '../../guesses/pages/facts.js'
import { keywordsOf, propertiesOf } from '../api/shapes.js'
import type { Relation } from './relations.js'

/** What the document and the server have told of some records' properties. */
export interface Knowledge {
  schema: Schema | undefined
  relations: Map<string, Relation>
  origin: Origin
}

const LONG_TEXT = /^(textarea|markdown|multi-?line)$/

/** A record's properties with the schema's labels and kinds, and with links in place of keys. */
export function describedProperties(
  record: Reading,
  { schema, relations, origin }: Knowledge,
): Property<Reading>[] {
  const data = memberOf(record, 'data')
  const context = { kindOf: origin.settings.kindOf, decimals: origin.source?.decimals }
  const properties = memberOf(record, 'properties') ?? deriveProperties(record, data, context)
  const listed = properties.filter(({ name }) => name !== '$schema')
  return listed.map((property) => {
    const { name, values } = property
    const own = propertiesOf(schema).get(name)
    const relation = relations.get(name)
    if (!relation)
      return {
        name,
        label: labelIn(own, name) ?? property.label,
        values: values.map((value) => withKind(value, own)),
      }
    const keys = toList(getOwn(data, name))
    // The record may be there too, under the name that the relation would take.
    const isTaken = relation.rel !== name && getOwn(data, relation.rel) !== undefined
    return {
      name,
      label: isTaken ? humanize(name) : relation.label,
      values: values.map((value, index) => asLink(value, keys[index], relation)),
    }
  })
}

/** What a copy has beyond the record that it stands for, such as a quantity, stays in sight. */
function asLink(value: Value<Reading>, held: unknown, relation: Relation): Value<Reading> {
  const target = value.kind === 'resource' ? undefined : relation.linkTo(held)
  if (!target) return value
  const link = { kind: 'link', value: target.href, title: target.title } as const
  const more = value.kind === 'map' ? value.value.filter(({ name }) => !relation.has(name)) : []
  const first = { name: relation.rel, label: relation.label, values: [link] }
  return more.length > 0 ? { kind: 'map', value: [first, ...more] } : link
}

/** A record's own links, and one for each record that its keys name. */
export function relatedLinks(record: Reading, data: unknown, { relations }: Knowledge): LinkInit[] {
  const own = memberOf(record, 'links') ?? []
  const related = [...relations].flatMap(([name, relation]) =>
    toList(getOwn(data, name)).flatMap((value) => {
      const link = relation.linkTo(value)
      return link ? { rel: relation.rel, ...link, templated: false } : []
    }),
  )
  // A record may have both the key and a copy.
  const distinct = new Map(related.map((link) => [`${link.rel} ${link.href}`, link]))
  return withLinks(own, [...distinct.values()])
}

/** Links that a resource has win over those that the document adds under the same relation. */
export function withLinks(own: LinkInit[], added: LinkInit[]): LinkInit[] {
  const taken = new Set(own.map(({ rel }) => rel))
  return [...own, ...added.filter(({ rel }) => !taken.has(rel))]
}

/** A title that is the property's own, and more than its name respelled. A type's title is no label. */
function labelIn(schema: Schema | undefined, name: string): string | undefined {
  const title = schema && asString(viewOf(schema).roots[0]?.json.title)
  return title && plainName(title) !== plainName(name) && !schema.keywords.properties
    ? title
    : undefined
}

function withKind(value: Value<Reading>, schema: Schema | undefined): Value<Reading> {
  if (value.kind !== 'string') return value
  const { format, contentMediaType } = keywordsOf(schema)
  if (format === 'html' || contentMediaType === 'text/html')
    return { kind: 'html', value: value.value }
  if (LONG_TEXT.test(String(format))) return { kind: 'text', value: value.value }
  if (/^(uri|iri|url)(-reference)?$/.test(String(format)) && /^\/\S*$/.test(value.value))
    return { kind: 'link', value: value.value }
  const isMoment =
    format === 'date-time' &&
    /^\d{4}-\d\d-\d\d \d\d:\d\d(:[\d.]+)?(Z|[+-]\d\d:\d\d)?$/.test(value.value)
  return isMoment ? { kind: 'timestamp', value: value.value.replace(' ', 'T') } : value
}
