import { guessTitle } from '../../formats/guesses/values.js'
import type { Field } from '../../model/field.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { fieldsOf } from '../../schema/fields.js'
import { isLong } from '../databases/searchable.js'
import { propertiesOf } from '../properties.js'
import { collectionUrl, type Context } from './context.js'
import type { Endpoint, Input } from './endpoint.js'
import { filterable, searchable, sortable } from './list-query.js'
import type { Relation } from './relations.js'
import { HAL } from './respond.js'

const INPUT_TYPES = new Map([
  ['integer', 'number'],
  ['decimal', 'number'],
  ['boolean', 'checkbox'],
  ...['text', 'textarea', 'date', 'time', 'color', 'email', 'tel', 'url', 'password', 'hidden'].map(
    (kind) => [kind, kind] as const,
  ),
])
/** Without `maxItems`, some clients take a choice for a single one. */
const UNLIMITED = 1_000_000
const YES_OR_NO = [
  { value: true, label: 'Yes' },
  { value: false, label: 'No' },
]

const fieldsByInput = new WeakMap<Input, Field[]>()

/** The HAL-FORMS properties that ask for what a schema describes, starting from `current` if given. */
export function formProperties(context: Context, input: Input, current?: JsonObject): JsonObject[] {
  return fieldsFor(input)
    .filter(({ readOnly }) => !readOnly)
    .map((field) => {
      const value = current ? getOwn(current, field.name) : field.value
      const required = field.required && !(current && field.writeOnly)
      return toProperty(context, input, { ...field, value, required })
    })
}

export function searchProperties(context: Context, endpoint: Endpoint): JsonObject[] {
  const fieldsAmong = (properties: { name: string }[]) =>
    fieldsFor(endpoint).filter((field) => properties.some(({ name }) => name === field.name))
  const filters = fieldsAmong(filterable(endpoint)).flatMap<JsonObject>(
    ({ name, label, kind, options }) => {
      const choices = kind === 'boolean' ? YES_OR_NO : options
      const field: Field = { name, label, kind: 'choice', required: false, options: choices }
      return choices || pickerFor(context, endpoint, name)
        ? toProperty(context, endpoint, field)
        : []
    },
  )
  // A relation would sort by its key, and not by the title that people see.
  const orders = fieldsAmong(sortable(endpoint))
    .filter(({ name, kind }) => kind !== 'textarea' && !relationFor(endpoint, name))
    .flatMap(({ name, label }) => [
      { value: name, prompt: `${label}, ascending` },
      { value: `-${name}`, prompt: `${label}, descending` },
    ])
  const text = { name: 'q', prompt: 'Search', type: 'search' }
  return [
    ...(searchable(endpoint).length > 0 ? [text] : []),
    ...filters,
    { name: 'sort', prompt: 'Sort by', options: { inline: orders, maxItems: 1 } },
  ]
}

function fieldsFor(input: Input): Field[] {
  const fields = fieldsByInput.get(input) ?? fieldsOf(input.schema)
  fieldsByInput.set(input, fields)
  return fields
}

function toProperty(context: Context, input: Input, field: Field): JsonObject {
  const { name, kind, min, max, minLength, maxLength, minItems, value, placeholder } = field
  const relation = pickerFor(context, input, name)
  const source = relation
    ? optionsByLink(context, relation)
    : field.options && {
        inline: field.options.map((each) => ({ value: each.value, prompt: each.label })),
      }
  const maxItems =
    field.multiple || kind === 'array' ? (field.maxItems ?? field.options?.length ?? UNLIMITED) : 1
  const type = INPUT_TYPES.get(kind)
  return {
    name,
    prompt: field.label,
    required: field.required || undefined,
    // A client that reads numbers as doubles would send a long one back changed.
    value: isLong(value) ? undefined : value,
    placeholder,
    // `description` and `kind` are extensions: HAL-FORMS has no help, zoned time or nested value.
    description: field.help,
    ...(source
      ? { options: { ...source, minItems, maxItems } }
      : {
          ...(type ? { type } : { kind: kind === 'datetime' ? kind : 'json' }),
          ...{ min, max, minLength, maxLength },
          step: field.step ?? (kind === 'integer' ? 1 : undefined),
          regex: field.pattern && wholeValue(field.pattern),
        }),
  }
}

function relationFor({ relations }: Input, name: string): Relation | undefined {
  return relations.find(({ properties }) => properties.length === 1 && properties[0] === name)
}

function pickerFor({ listable }: Context, input: Input, name: string): Relation | undefined {
  const relation = relationFor(input, name)
  return relation && listable.has(relation.target) ? relation : undefined
}

function optionsByLink(context: Context, { target }: Relation): JsonObject {
  const [key] = target.address.keys
  const texts = propertiesOf(target.schema).filter(({ type }) => type === 'string')
  // The title of a record that holds each property's own name is the name to show.
  const label = guessTitle(Object.fromEntries(texts.map(({ name }) => [name, name])))
  return {
    link: { href: `${collectionUrl(context, target)}{?q}`, templated: true, type: HAL },
    promptField: texts.some(({ name }) => name === label) ? label : key,
    valueField: key,
  }
}

/** A schema's pattern may match any part of a value, and an HTML one must match all of it. */
function wholeValue(pattern: string): string {
  return /^\^[^|]*(?<!\\)\$$/.test(pattern) ? pattern : `[\\s\\S]*(?:${pattern})[\\s\\S]*`
}
