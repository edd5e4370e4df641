import type { Field } from '../model/field.js'
import { humanize } from '../model/humanize.js'
import {
  asNumber,
  asString,
  isObject,
  toList,
  withoutUndefined,
  type JsonObject,
} from '../model/json.js'
import { once } from '../model/lazy.js'
import type { Schema } from '../model/schema.js'
import { withConditions } from './conditional-fields.js'
import { Conditions } from './conditions.js'
import {
  allowsNull,
  differsInShape,
  isNull,
  optionsOf,
  typeLabel,
  variantLabel,
  widen,
} from './field-choices.js'
import { constraintsOf, kindOf, typesOf } from './field-kind.js'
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
      const conditions = new Conditions(view)
      const build = (name: string, member: SchemaView, required: boolean) =>
        this.named(name, member, required)
      fields = withConditions(this.#ownMembers(conditions.base), conditions, build)
      this.#members.set(view, fields)
    }
    return fields
  }

  named(name: string, view: SchemaView, required: boolean): Field {
    const label = asString(view.keywords.title) ?? humanize(name)
    return this.#field({ name, label, required }, view)
  }

  #ownMembers(view: SchemaView): Field[] {
    const { properties, required } = view.keywords
    return Object.keys(isObject(properties) ? properties : {}).flatMap((name) => {
      const member = view.member(name, false)
      if (!member || member.allowsNothing) return []
      const isRequired =
        toList(required).includes(name) || member.nodes.some(({ json }) => json.required === true)
      return this.named(name, member, isRequired)
    })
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
    // Built now only if it is flat, since a list may hold itself.
    const isFlat =
      optionsOf(member, member.alternatives()) || String(typesOf(member.keywords)) === 'string'
    const flat = isFlat ? item() : undefined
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

function withLazy<Key extends keyof Field>(
  field: Field,
  key: Key,
  compute: () => Field[Key],
): Field {
  return Object.defineProperty(field, key, { get: once(compute), enumerable: true })
}
