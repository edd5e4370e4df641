import { createField, type FieldInit, type FieldKind } from '../../model/field.js'
import { asNumber, asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { isHttpUrl } from '../../model/url.js'
import { toText } from '../to-text.js'

const KIND_BY_TYPE = new Map<unknown, FieldKind>([
  ['string', 'text'],
  ['slug', 'text'],
  ['regex', 'text'],
  ['integer', 'integer'],
  ['float', 'decimal'],
  ['decimal', 'decimal'],
  ['boolean', 'boolean'],
  ['date', 'date'],
  ['time', 'time'],
  ['datetime', 'datetime'],
  ['email', 'email'],
  ['url', 'url'],
  ['choice', 'choice'],
  ['multiple choice', 'choice'],
  ['file upload', 'file'],
  ['image upload', 'file'],
  ['list', 'array'],
  ['nested object', 'object'],
])

/** The writable fields of one of the `actions` in an answer to `OPTIONS`. */
export function readFields(metadata: JsonObject, samples: unknown[]): FieldInit[] {
  return Object.entries(metadata).flatMap(([name, field]) =>
    isObject(field) && field.read_only !== true
      ? readField(
          name,
          field,
          samples.map((sample) => getOwn(sample, name)),
        )
      : [],
  )
}

function readField(name: string, field: JsonObject, samples: unknown[]): FieldInit {
  const sample = samples.find((value) => value !== undefined && value !== null)
  const kind = KIND_BY_TYPE.get(field.type) ?? (field.choices ? 'choice' : kindOfUntyped(sample))
  const places = asNumber(field.decimal_places)
  const label = asString(field.label)
  return {
    name,
    kind: kind === 'text' && field.type === 'string' && !field.max_length ? 'textarea' : kind,
    // Django's own label is only the name capitalised, which spells ISBN as "Isbn".
    label: label?.toLowerCase() === name.replaceAll('_', ' ') ? undefined : label,
    required: field.required === true,
    help: asString(field.help_text),
    // Django has no way to say that it takes null, and takes nothing else for "no date".
    nullable:
      field.required !== true && !['text', 'email', 'url', 'boolean'].includes(kind)
        ? true
        : undefined,
    multiple:
      field.type === 'multiple choice' ||
      ((kind === 'relation' || kind === 'choice') && Array.isArray(sample)) ||
      undefined,
    quoted: field.type === 'decimal' && typeof sample !== 'number' ? true : undefined,
    step: places === undefined ? undefined : `1e-${places}`,
    min: asNumber(field.min_value),
    max: asNumber(field.max_value),
    minLength: asNumber(field.min_length),
    maxLength: asNumber(field.max_length),
    options: Array.isArray(field.choices)
      ? field.choices
          .filter(isObject)
          .map(({ value, display_name }) => ({ value, label: toText(display_name ?? value) }))
      : undefined,
    fields: isObject(field.children)
      ? readFields(field.children, samples).map(createField)
      : undefined,
    item: isObject(field.child)
      ? createField(readField(name, field.child, samples.flat()))
      : undefined,
    ...(isObject(field.child) && { kind: 'array' }),
  }
}

/** Relations and JSON fields are both only `"type": "field"`, so the values must tell. */
function kindOfUntyped(sample: unknown): FieldKind {
  const [first] = toList(sample)
  if (first === undefined || (typeof first === 'string' && isHttpUrl(first))) return 'relation'
  if (typeof sample === 'string') return 'text'
  return Number.isInteger(sample) ? 'integer' : 'json'
}
