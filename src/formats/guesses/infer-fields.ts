import { isOnApi } from '../../model/api-origins.js'
import {
  createField,
  type Correction,
  type Field,
  type FieldInit,
  type FieldKind,
  type Refusal,
} from '../../model/field.js'
import { asString, getOwn, isObject } from '../../model/json.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { ReadSettings } from '../../model/reading.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { resolveUrl } from '../../model/url.js'

const LONG_TEXT = 120

/** Fields for records like these, where the server describes none. Their identity is left out. */
export function inferFields(records: Resource[]): FieldInit[] {
  const [first] = records
  if (!first) return []
  const { settings, source } = internalsOf(first).origin
  const base = source?.url ?? settings.root
  // A webhook's `url` is a value like any other.
  const isIdentity = records.some((record) => {
    const href = asString(getOwn(recordOf(record), settings.urlKey))
    return href !== undefined && record.url !== undefined && resolveUrl(href, base) === record.url
  })
  return inferMembers(
    records.map((record) => recordOf(record)),
    settings,
  ).filter(({ name }) => name !== 'id' && !(isIdentity && name === settings.urlKey))
}

function inferMembers(objects: unknown[], settings: ReadSettings): FieldInit[] {
  const names = new Set(objects.filter(isObject).flatMap(Object.keys))
  return [...names].map((name) =>
    inferOpenField(
      name,
      objects.map((object) => getOwn(object, name)),
      settings,
    ),
  )
}

/** For a value that nothing but data describes, and that may be more than the samples show. */
export function inferOpenField(
  name: string,
  samples: unknown[],
  settings: ReadSettings,
): FieldInit {
  const field = inferField(name, samples, settings)
  if (samples.every((sample) => sample === undefined || sample === null))
    return { ...field, untyped: true, correct: correctToText }
  return field.kind === 'object' || field.kind === 'array' ? { ...field, untyped: true } : field
}

/** Digits typed where nothing told the type go as a number, until the server asks for a string. */
function correctToText(_: Field, { value, message }: Refusal): Correction | undefined {
  const isScalar = ['number', 'bigint', 'boolean'].includes(typeof value)
  return isScalar && /\b(str|string|text)\b/i.test(message)
    ? { field: { untyped: false }, value: String(value) }
    : undefined
}

/** The field that suits every sample value, or a JSON editor if they differ in kind. */
export function inferField(name: string, samples: unknown[], settings: ReadSettings): FieldInit {
  const present = samples.filter((sample) => sample !== undefined && sample !== null)
  const kind = widest(new Set(present.map((sample) => kindOf(name, sample, settings))))
  const field: FieldInit = { name, kind, nullable: samples.includes(null) || undefined }
  if (kind === 'object') {
    field.fields = inferMembers(present, settings).map(createField)
    if (field.fields.length === 0) field.kind = 'json'
  }
  if (kind === 'datetime')
    field.local = present.every((sample) => !/(Z|[+-]\d\d:?\d\d)$/.test(String(sample)))
  if (kind !== 'array') return field

  const members = present.flat()
  if (members.length === 0) return { ...field, kind: 'json' }
  const item = createField(inferField(name, members, settings))
  return item.kind === 'relation'
    ? { ...field, kind: 'relation', multiple: true }
    : { ...field, item }
}

function kindOf(name: string, value: unknown, settings: ReadSettings): FieldKind {
  if (typeof value === 'boolean') return 'boolean'
  if (typeof value === 'bigint') return 'integer'
  // A price that happens to be 12 must still take 12.5.
  if (typeof value === 'number') return 'decimal'
  if (typeof value !== 'string') return Array.isArray(value) ? 'array' : 'object'
  switch (settings.kindOf(name, value)) {
    case 'date':
      return 'date'
    case 'timestamp':
      return 'datetime'
    case 'link': {
      const url = resolveUrl(value, settings.root)
      return url && isOnApi(url, settings) ? 'relation' : 'url'
    }
    default:
      return value.length > LONG_TEXT || /[\r\n]/.test(value) ? 'textarea' : 'text'
  }
}

function widest(kinds: Set<FieldKind>): FieldKind {
  const [only = 'text'] = kinds
  if (kinds.size <= 1) return only
  const textual: FieldKind[] = ['text', 'textarea', 'date', 'datetime', 'url', 'relation']
  if ([...kinds].every((kind) => textual.includes(kind)))
    return kinds.has('textarea') ? 'textarea' : 'text'
  return [...kinds].every((kind) => kind === 'integer' || kind === 'decimal') ? 'decimal' : 'json'
}
