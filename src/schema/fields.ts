import type { Field, FieldOption } from '../model/field.js'
import { humanize } from '../model/humanize.js'
import {
  asNumber,
  asString,
  getOwn,
  isObject,
  toList,
  withoutUndefined,
  type JsonObject,
} from '../model/json.js'
import { once } from '../model/lazy.js'
import type { Schema } from '../model/schema.js'
import { stringifyJson } from '../model/stringify-json.js'
import { kindOf, typesOf } from './field-kind.js'
import { toRegExp } from './pattern.js'
import { viewOf, type SchemaView } from './view.js'

export interface FieldsOptions {
  /** Turn off for an edit, where a default would pass for a stored value. */
  defaults?: boolean
}

/** What a field is called, which its parent decides. */
type Identity = Pick<Field, 'name' | 'label' | 'required'>

/** A field for each property of an object's schema. Nested fields are built on first use. */
export function fieldsOf(schema: Schema, { defaults = true }: FieldsOptions = {}): Field[] {
  const view = viewOf(schema)
  const builder = new FieldBuilder(defaults)
  const own = builder.members(view)
  // A form has no place to choose between whole bodies, so it offers the fields of them all.
  const offered = view.alternatives().flatMap((variant) => builder.members(variant))
  const fields = new Map(own.map((field) => [field.name, field]))
  for (const name of new Set(offered.map((field) => field.name))) {
    const same = offered.filter((field) => field.name === name)
    const isShared = same.length === view.alternatives().length
    if (!fields.has(name)) fields.set(name, widen(same, isShared))
  }
  return [...fields.values()]
}

/** The field for a whole value of any type. */
export function fieldOf(
  name: string,
  schema: Schema,
  { defaults = true }: FieldsOptions = {},
): Field {
  return new FieldBuilder(defaults).named(name, viewOf(schema), false)
}

class FieldBuilder {
  /** Kept so that a recursive schema gives a cycle of fields, and not an endless tree. */
  readonly #members = new Map<SchemaView, Field[]>()

  constructor(readonly hasDefaults: boolean) {}

  members(view: SchemaView): Field[] {
    let fields = this.#members.get(view)
    if (!fields) {
      const { properties, required } = view.keywords
      fields = Object.keys(isObject(properties) ? properties : {}).flatMap((name) => {
        const member = view.member(name, false)
        if (!member || member.allowsNothing) return []
        const isRequired =
          toList(required).includes(name) || member.nodes.some(({ json }) => json.required === true)
        return this.named(name, member, isRequired)
      })
      this.#members.set(view, fields)
    }
    return fields
  }

  named(name: string, view: SchemaView, required: boolean): Field {
    const label = asString(view.keywords.title) ?? humanize(name)
    return this.#field({ name, label, required }, view)
  }

  #field(identity: Identity, view: SchemaView): Field {
    const { keywords } = view
    const all = view.alternatives()
    const variants = all.filter((variant) => !isNull(variant.keywords))
    const nullable = variants.length < all.length || allowsNull(keywords) || undefined
    const [first] = variants
    if (first && variants.length === 1) {
      return Object.assign(this.#field(identity, first), nullable && { nullable })
    }

    const field: Field = { ...identity, kind: 'json', ...this.#annotations(keywords, nullable) }
    const options = optionsOf(view, variants)
    if (options) {
      const isFixed = 'const' in keywords && (identity.required || this.hasDefaults)
      return {
        ...field,
        ...(isFixed ? { kind: 'hidden', value: keywords.const } : { kind: 'choice', options }),
      }
    }
    if (variants.some((variant) => differsInShape(variant, view))) {
      return withLazy({ ...field, kind: 'union' }, 'variants', () =>
        variants.map((variant, index) =>
          this.#field({ ...identity, label: variantLabel(variant, view, index) }, variant),
        ),
      )
    }
    const types = typesOf(keywords)
    if (types.length <= 1) return this.#typed(field, types[0], view)
    return withLazy({ ...field, kind: 'union' }, 'variants', () =>
      types.map((type) =>
        this.#typed({ ...identity, kind: 'json', label: typeLabel(type) }, type, view),
      ),
    )
  }

  #typed(base: Field, type: unknown, view: SchemaView): Field {
    const { keywords } = view
    const field = { ...base, kind: kindOf(type, keywords), ...constraintsOf(type, keywords) }
    if (field.kind === 'object') return withLazy(field, 'fields', () => this.members(view))
    const member = field.kind === 'array' && view.member('0', true)
    if (!member) return field

    const item = once(() => this.named(field.name, member, true))
    // Looked at only if it is flat, since a list may hold itself.
    const flat =
      typesOf(member.keywords).includes('array') || member.alternatives().some(isList)
        ? undefined
        : item()
    if (flat?.kind === 'file' || (flat?.kind === 'choice' && keywords.uniqueItems === true)) {
      const { kind, options, accept } = flat
      return withoutUndefined({ ...field, kind, options, accept, multiple: true })
    }
    return withLazy(field, 'item', item)
  }

  #annotations(keywords: JsonObject, nullable: true | undefined): Partial<Field> {
    const example = toList(keywords.examples)[0] ?? keywords.example
    return withoutUndefined({
      value: this.hasDefaults ? keywords.default : undefined,
      help: asString(keywords.description),
      placeholder: asString(example) ?? asNumber(example)?.toString(),
      readOnly: keywords.readOnly === true || keywords.readonly === true || undefined,
      writeOnly: keywords.writeOnly === true || undefined,
      nullable,
    })
  }
}

function constraintsOf(type: unknown, keywords: JsonObject): Partial<Field> {
  const number = (keyword: string) => asNumber(keywords[keyword])
  if (type === 'array')
    return withoutUndefined({ minItems: number('minItems'), maxItems: number('maxItems') })
  if (type === 'string') {
    return withoutUndefined({
      minLength: number('minLength'),
      maxLength: number('maxLength'),
      pattern: toRegExp(keywords.pattern) && (keywords.pattern as string),
      accept: kindOf(type, keywords) === 'file' ? asString(keywords.contentMediaType) : undefined,
    })
  }
  if (type !== 'integer' && type !== 'number') return {}
  // A field's bounds are inclusive. For a decimal, the schema itself refuses the bound.
  const bound = (inclusive: unknown, exclusive: unknown, inwards: 1 | -1) => {
    const open = asNumber(exclusive === true ? inclusive : exclusive)
    if (open === undefined)
      return typeof inclusive === 'bigint' ? String(inclusive) : asNumber(inclusive)
    return type === 'integer' ? inwards * (Math.floor(inwards * open) + 1) : open
  }
  const min = bound(keywords.minimum, keywords.exclusiveMinimum, 1)
  const max = bound(keywords.maximum, keywords.exclusiveMaximum, -1)
  // Steps count from the minimum, and multiples from zero.
  const step = number('multipleOf')
  const isAligned = step && Number.isInteger(Number((Number(min ?? 0) / step).toPrecision(12)))
  return withoutUndefined({ min, max, step: isAligned ? step : undefined })
}

/** The choices of an `enum`, or of a union whose branches each name their values. */
function optionsOf({ keywords }: SchemaView, variants: SchemaView[]): FieldOption[] | undefined {
  const own = valuesOf(keywords)
  if (own)
    return own.flatMap((value, index) => toOption(value, getOwn(keywords.enumNames, String(index))))
  if (variants.length === 0 || !variants.every((variant) => valuesOf(variant.keywords)))
    return undefined
  return variants.flatMap((variant) => {
    const values = valuesOf(variant.keywords) ?? []
    const { title } = variant.keywords
    return values.flatMap((value) =>
      toOption(value, values.length === 1 && title !== keywords.title && title),
    )
  })
}

function valuesOf(keywords: JsonObject): unknown[] | undefined {
  return 'const' in keywords
    ? [keywords.const]
    : Array.isArray(keywords.enum)
      ? keywords.enum
      : undefined
}

function toOption(value: unknown, label: unknown): FieldOption[] {
  if (value === null) return []
  return [
    { value, label: asString(label) ?? (typeof value === 'string' ? value : stringifyJson(value)) },
  ]
}

function isList({ keywords }: SchemaView): boolean {
  return typesOf(keywords).includes('array')
}

function isNull(keywords: JsonObject): boolean {
  return String(keywords.type) === 'null' || !!valuesOf(keywords)?.every((value) => value === null)
}

function allowsNull(keywords: JsonObject): boolean {
  return (
    keywords.nullable === true ||
    (valuesOf(keywords)?.includes(null) ?? toList(keywords.type).includes('null'))
  )
}

/** False for a branch that only adds a rule, such as which of the properties are required. */
function differsInShape({ keywords }: SchemaView, { keywords: outer }: SchemaView): boolean {
  const shape = (its: JsonObject) =>
    String([typesOf(its), Object.keys(its.properties ?? {}).sort()])
  return shape(keywords) !== shape(outer) || keywords.items !== outer.items
}

function variantLabel(variant: SchemaView, outer: SchemaView, index: number): string {
  const { keywords } = variant
  const title = keywords.title !== outer.keywords.title && asString(keywords.title)
  const tag = Object.values(keywords.properties ?? {})
    .map((member) => getOwn(member, 'const'))
    .find(asString)
  const definition = /\/(?:definitions|\$defs)\/([^/]+)$/.exec(
    String(variant.roots[0]?.json.$ref),
  )?.[1]
  const name = asString(tag) ?? definition ?? asString(keywords.format)
  const [type] = typesOf(keywords)
  return (
    title ||
    (name ? humanize(name) : type && type !== 'object' ? typeLabel(type) : `Option ${index + 1}`)
  )
}

function typeLabel(type: unknown): string {
  return type === 'string' ? 'Text' : type === 'array' ? 'List' : humanize(String(type))
}

/** One field for a property that several alternatives have. Their fixed values become a choice. */
function widen(same: Field[], isShared: boolean): Field {
  const [first] = same as [Field]
  const required = isShared && same.every((field) => field.required)
  const options = same.flatMap((its) =>
    its.kind === 'hidden' ? toOption(its.value, '') : (its.options ?? []),
  )
  const isChoice = same.every(({ kind }) => kind === 'hidden' || kind === 'choice')
  const { value, ...rest } = first
  if (!isChoice)
    return same.every(({ kind }) => kind === first.kind)
      ? { ...rest, required }
      : { name: first.name, label: first.label, kind: 'json', required }
  return {
    ...rest,
    required,
    kind: 'choice',
    options: [...new Map(options.map((its) => [its.label, its])).values()],
  }
}

function withLazy<Key extends keyof Field>(
  field: Field,
  key: Key,
  compute: () => Field[Key],
): Field {
  return Object.defineProperty(field, key, { get: once(compute), enumerable: true })
}
