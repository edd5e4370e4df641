import type { Field, FieldInit } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { getOwn, isObject, withoutUndefined } from '../../../model/json.js'
import { once } from '../../../model/lazy.js'
import { expandLink } from '../../../model/link.js'
import { toPointer } from '../../../model/pointer.js'
import type { Resource } from '../../../model/resource.js'
import { localName } from './entity.js'

const TIME_FORMS: [RegExp, Partial<Field>][] = [
  [/^\d{4}-\d\d-\d\d$/, { kind: 'date' }],
  [/^\d{4}-\d\d-\d\dT[\d:.]+$/, { kind: 'datetime', local: true }],
  [/^\d{4}-\d\d-\d\dT[\d:.]+(Z|[+-][\d:]+)$/, { kind: 'datetime' }],
  [/^\d\d:\d\d(:[\d.]+)?$/, { kind: 'time' }],
]

const ANY_TIME = 'A day as 2030-12-31, a time as 09:30, or both as 2030-12-31T09:30:00Z'

/**
 * A field of the schema, corrected by stored values. The schema calls every kind of time a
 * `date-time`, calls a value class an object, and never says what may be null.
 */
export function fitted(field: Field, samples: unknown[]): Field {
  const present = samples.filter((sample) => sample !== undefined && sample !== null)
  const [sample] = present
  const { name, kind, required } = field
  const label = humanize(name)
  const mayBeNull = kind === 'boolean' ? samples.includes(null) : kind !== 'array'
  const own: Field = {
    ...field,
    label: label.toLowerCase() === field.label.toLowerCase() ? label : field.label,
    nullable: field.nullable ?? ((mayBeNull && !required && !field.multiple) || undefined),
  }
  if (kind === 'datetime') {
    const form = TIME_FORMS.find(([pattern]) => pattern.test(String(sample)))?.[1]
    // A day that was sent as an instant could be stored as the day before.
    return { ...own, ...(form ?? { kind: 'text', help: own.help ?? ANY_TIME }) }
  }
  if ((kind === 'object' || kind === 'json') && typeof sample === 'string')
    return { ...own, kind: 'text', fields: undefined }
  // Below the top, too, the only URIs are associations.
  if (kind === 'url' && sample === undefined) return { ...own, kind: 'relation' }
  if (kind === 'object') {
    const members = () =>
      inOrderOf(present, field.fields ?? []).map((member) =>
        fitted(
          member,
          present.map((object) => getOwn(object, member.name)),
        ),
      )
    return Object.defineProperty(own, 'fields', { get: once(members), enumerable: true })
  }
  if (kind !== 'array') return own
  const item = once(() => field.item && fitted(field.item, present.flat()))
  return Object.defineProperty(own, 'item', { get: item, enumerable: true })
}

/** A schema lists properties in no order, and a record in that of its class. */
export function inOrderOf<F extends FieldInit>(records: unknown[], fields: F[]): F[] {
  const names = [...new Set(records.filter(isObject).flatMap(Object.keys))]
  const place = ({ name }: F) => (names.includes(name) ? names.indexOf(name) : names.length)
  return fields.toSorted((a, b) => place(a) - place(b))
}

/** A template has the limits and the wording, and the schema has the shapes that it cannot tell. */
export function merged(declared: FieldInit, described: FieldInit | undefined): FieldInit {
  if (!described) return declared
  const both = {
    ...described,
    ...withoutUndefined(declared),
    required: declared.required || described.required,
    ...(declared.required && { nullable: undefined }),
  }
  const { kind, multiple, writeOnly } = described
  if (kind === 'relation') {
    // What is sent is a member's URL, whichever of its values a template names.
    const source = declared.optionsSource && { ...declared.optionsSource, valueKey: undefined }
    const shape = { kind: declared.options ? 'choice' : kind, multiple, writeOnly } as const
    return { ...both, ...shape, optionsSource: source ?? described.optionsSource }
  }
  if (declared.kind === 'choice') return { ...both, multiple: kind === 'array' || multiple }
  const isVague = ['text', 'json', 'decimal'].includes(declared.kind ?? 'text')
  return isVague ? { ...both, kind } : { ...both, help: declared.help }
}

/** A stored value, with the URLs that its nested objects give only as links. */
export function withNestedLinks(
  record: Resource,
  field: FieldInit | undefined,
  value: unknown,
  keys: (string | number)[],
): unknown {
  if (Array.isArray(value))
    return value.map((item, index) => withNestedLinks(record, field?.item, item, [...keys, index]))
  if (!isObject(value) || !field?.fields) return value
  const links = record.at(toPointer(keys))?.links() ?? []
  const members = field.fields.map((member): [string, unknown] => {
    const { name, kind } = member
    if (Object.hasOwn(value, name) || kind !== 'relation')
      return [name, withNestedLinks(record, member, getOwn(value, name), [...keys, name])]
    const urls = links.filter(({ rel }) => localName(rel) === name).map((link) => expandLink(link))
    return [name, urls.length > 1 ? urls : urls[0]]
  })
  return { ...value, ...withoutUndefined(Object.fromEntries(members)) }
}
