import { createField, type FieldInit, type FieldKind } from '../../model/field.js'
import { humanize } from '../../model/humanize.js'
import { asNumber, asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { toText } from '../http/to-text.js'
import { inReadingOrder, labelOf } from './names.js'

/** The URL of the collection whose ids an argument takes, if it takes any. */
export type CollectionOf = (name: string, arg: unknown) => string | undefined

const KINDS = new Map<unknown, FieldKind>([
  ['string', 'text'],
  ['integer', 'integer'],
  ['number', 'decimal'],
  ['boolean', 'boolean'],
  ['date-time', 'datetime'],
  ['email', 'email'],
  ['uri', 'url'],
  ['hex-color', 'color'],
])

const LONG_TEXT = ['content', 'excerpt', 'caption', 'description']

/** `date_gmt` is the same value as `date`, and a form with both could contradict itself. */
const LEFT_OUT = ['id', 'context', 'date_gmt']

const STATUS_LABELS = new Map<unknown, string>([
  ['publish', 'Published'],
  ['future', 'Scheduled'],
  ['', 'Default'],
])

export function fieldsFor(args: JsonObject, collectionOf: CollectionOf): FieldInit[] {
  const fields = Object.entries(args)
    .filter(([name, arg]) => !LEFT_OUT.includes(name) && isWritable(arg))
    .map(([name, arg]) => fieldFor(name, arg, collectionOf(name, arg)))
  return inReadingOrder(fields)
}

export function fieldFor(name: string, arg: unknown, collection?: string): FieldInit {
  const schema = isObject(arg) ? arg : {}
  const types = toList(schema.type)
  const field: FieldInit = {
    name,
    label: labelOf(name),
    required: schema.required === true,
    help: asString(schema.description),
    nullable: types.includes('null') || undefined,
  }
  if (collection) {
    const optionsSource = { href: withSearch(collection), valueKey: 'id' }
    const multiple = types.includes('array')
    // Its description speaks of ids, which the picker does not show.
    return { ...field, kind: 'relation', multiple, optionsSource, help: undefined }
  }
  return { ...field, ...inputFor(name, schema) }
}

export function isRichTextArgument(arg: unknown): boolean {
  return isObject(getOwn(getOwn(arg, 'properties'), 'raw'))
}

function inputFor(name: string, schema: JsonObject): Partial<FieldInit> {
  const text = LONG_TEXT.includes(name) ? 'textarea' : 'text'
  if (isRichTextArgument(schema)) return { kind: text, help: undefined }
  const choices = schema.enum ?? getOwn(schema.items, 'enum')
  if (typeof choices === 'object' && choices !== null) {
    const options = Object.values(choices).map((value: unknown) => ({
      value,
      label: STATUS_LABELS.get(value) ?? humanize(toText(value)),
    }))
    return { kind: 'choice', options, multiple: !schema.enum }
  }

  const [type, other] = toList(schema.type).filter((its) => its !== 'null')
  if (other !== undefined) return { kind: 'json' }
  if (type === 'array' && isObject(schema.items))
    return { kind: 'array', item: createField(fieldFor(name, schema.items)) }
  if (type === 'object' && isObject(schema.properties) && schema.additionalProperties !== true) {
    const members = Object.entries(schema.properties).filter(([, arg]) => isWritable(arg))
    // Only `null` clears a custom field.
    const clearable = name === 'meta' && { nullable: true }
    const fields = members.map(([key, arg]) => createField({ ...fieldFor(key, arg), ...clearable }))
    return { kind: 'object', fields }
  }
  const kind = KINDS.get(schema.format) ?? KINDS.get(type ?? 'string') ?? 'json'
  return {
    kind: kind === 'text' ? text : kind,
    // Dates are in the site's time zone, and carry no offset.
    local: kind === 'datetime' || undefined,
    min: asNumber(schema.minimum),
    max: asNumber(schema.maximum),
    minLength: asNumber(schema.minLength),
    maxLength: asNumber(schema.maxLength),
  }
}

/** An object that declares an empty list of properties, as `meta` often does, takes nothing. */
function isWritable(arg: unknown): boolean {
  return getOwn(arg, 'readonly') !== true && !Array.isArray(getOwn(arg, 'properties'))
}

function withSearch(collection: string): string {
  return `${collection}{${collection.includes('?') ? '&' : '?'}search}`
}
