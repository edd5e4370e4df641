import { createField, type Field, type FieldInit, type FieldKind } from '../../model/field.js'
import { asNumber, asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import { toText } from '../http/to-text.js'
import { correctEmpty } from './corrections.js'
import { readUntyped, type Surroundings } from './untyped.js'

const KIND_BY_TYPE = new Map<unknown, FieldKind>([
  ['string', 'text'],
  ['slug', 'text'],
  ['regex', 'text'],
  ['duration', 'text'],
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

const TEXT_KINDS: unknown[] = ['text', 'textarea', 'email', 'url']

/** The writable fields of a serializer, as `OPTIONS` lists them. `samples` are records of it. */
export function readFields(
  metadata: JsonObject,
  samples: unknown[],
  around: Surroundings,
): Promise<FieldInit[]> {
  return Promise.all(
    Object.entries(metadata).flatMap(([name, field]) => {
      const values = samples.map((sample) => getOwn(sample, name))
      return isObject(field) && field.read_only !== true
        ? readField(name, field, values, around)
        : []
    }),
  )
}

async function readField(
  name: string,
  field: JsonObject,
  samples: unknown[],
  around: Surroundings,
): Promise<FieldInit> {
  const shape = await shapeOf(name, field, samples, around)
  const places = asNumber(field.decimal_places)
  const label = asString(field.label)
  const isList = shape.kind === 'array'
  const [least, most] = [asNumber(field.min_length), asNumber(field.max_length)]
  return {
    name,
    // Django's own label is only the name capitalised, which spells ISBN as "Isbn".
    label: label?.toLowerCase() === name.replaceAll('_', ' ') ? undefined : label,
    required: field.required === true,
    help: asString(field.help_text),
    step: places === undefined ? undefined : `1e-${places}`,
    min: asNumber(field.min_value),
    max: asNumber(field.max_value),
    ...(isList ? { minItems: least, maxItems: most } : { minLength: least, maxLength: most }),
    ...emptinessOf(shape, field, samples, around),
    ...shape,
  }
}

/** A field's kind, and what goes with that. */
async function shapeOf(
  name: string,
  field: JsonObject,
  samples: unknown[],
  around: Surroundings,
): Promise<Partial<Field>> {
  const { type, child, children, choices } = field
  const sample = samples.find((value) => value !== undefined && value !== null)
  if (isObject(children))
    return {
      kind: 'object',
      fields: (await readFields(children, samples, around)).map(createField),
    }
  // A `DictField` has a `child` too.
  if (type === 'nested object') return { kind: 'json', correct: correctEmpty }
  if (isObject(child)) {
    const item = await readField(name, child, samples.flatMap(toList), around)
    // The name is the list's, so a plural says nothing of the item.
    const isOne = item.kind === 'relation' && !samples.flatMap(toList).some(Array.isArray)
    if (isOne) item.multiple = undefined
    // A nested serializer repeats its list's `required`.
    if (item.kind === 'object') item.nullable = undefined
    return { kind: 'array', item: createField(item) }
  }
  if (Array.isArray(choices)) {
    const multiple = type === 'multiple choice' || Array.isArray(sample) || undefined
    const options = choices
      .filter(isObject)
      .map(({ value, display_name }) => ({ value, label: toText(display_name ?? value) }))
    return { kind: 'choice', multiple, options }
  }

  const kind = KIND_BY_TYPE.get(type)
  if (!kind) return readUntyped([name, ...toList(asString(field.label))], samples, around)
  if (type === 'string' && !field.max_length) return { kind: 'textarea' }
  return { kind, quoted: (type === 'decimal' && typeof sample !== 'number') || undefined }
}

/**
 * Which empty values a field takes. Django does not say, and its `required` asks only that the key
 * is there. So the samples tell, and where they do not, the server is left to.
 */
function emptinessOf(
  { kind, multiple }: Partial<Field>,
  field: JsonObject,
  samples: unknown[],
  { isNew }: Surroundings,
): Partial<Field> {
  const isOptional = field.required !== true
  const isUntried = !isNew || samples.length === 0
  const isOpen = isOptional || (field.type === 'field' && kind !== 'array' && isUntried)
  if (multiple) {
    const hasEmpty = samples.some((sample) => Array.isArray(sample) && sample.length === 0)
    return isOpen || hasEmpty ? { minItems: 0 } : {}
  }
  const hasNull = samples.includes(null)
  const isText = TEXT_KINDS.includes(kind) && field.type !== 'duration'
  if (!isText && kind !== 'choice') {
    const nullable = hasNull || (isOpen && kind !== 'boolean') || undefined
    return { nullable, ...(field.type === 'duration' && { blank: false }) }
  }
  const hasBlank = samples.includes('')
  return {
    nullable: hasNull || (isOptional && !hasBlank) || undefined,
    blank: hasBlank || (isText && isOptional && !hasNull) || undefined,
    correct: isOptional || hasNull ? correctEmpty : undefined,
  }
}
