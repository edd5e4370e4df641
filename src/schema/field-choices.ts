import type { Field, FieldOption } from '../model/field.js'
import { humanize } from '../model/humanize.js'
import { asString, getOwn, toList, type JsonObject } from '../model/json.js'
import { stringifyJson } from '../model/stringify-json.js'
import { typesOf } from './field-kind.js'
import type { SchemaView } from './view.js'

/** The choices of an `enum`, or of a union whose branches each name their values. */
export function optionsOf(
  { keywords }: SchemaView,
  variants: SchemaView[],
): FieldOption[] | undefined {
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

export function isNull(keywords: JsonObject): boolean {
  return String(keywords.type) === 'null' || !!valuesOf(keywords)?.every((value) => value === null)
}

export function allowsNull(keywords: JsonObject): boolean {
  return (
    keywords.nullable === true ||
    (valuesOf(keywords)?.includes(null) ?? toList(keywords.type).includes('null'))
  )
}

/** False for a branch that only adds a rule, such as which of the properties are required. */
export function differsInShape({ keywords }: SchemaView, { keywords: outer }: SchemaView): boolean {
  const shape = (its: JsonObject) =>
    String([typesOf(its), Object.keys(its.properties ?? {}).sort()])
  return shape(keywords) !== shape(outer) || keywords.items !== outer.items
}

export function variantLabel(variant: SchemaView, outer: SchemaView, index: number): string {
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

export function typeLabel(type: unknown): string {
  return type === 'string' ? 'Text' : type === 'array' ? 'List' : humanize(String(type))
}

/** One field for a property that several alternatives have. Their fixed values become a choice. */
export function widen(same: Field[], isShared: boolean): Field {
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
