import { asString, getOwn, isObject, toList } from '../../../model/json.js'
import { toPointer } from '../../../model/pointer.js'
import type { SchemaNode } from '../../../schema/registry.js'
import { SchemaView } from '../../../schema/view.js'

/** An object whose properties depend on the value of one of them. */
export interface Discriminated {
  name: string
  /** The object's whole schema, for each such value. */
  cases: Map<unknown, SchemaView>
}

const SHELVES = [['components', 'schemas'], ['definitions']]

/** The cases of a `discriminator`, or of a union whose variants each fix the same property. */
export function discriminatedOf(schema: SchemaView): Discriminated | undefined {
  const variants = schema.alternatives().filter(({ keywords }) => keywords.type !== 'null')
  const holder = schema.nodes.find(({ json }) => json.discriminator)
  const declared = holder?.json.discriminator
  const name = asString(getOwn(declared, 'propertyName') ?? declared) ?? sharedTag(variants)
  if (name === undefined) return undefined

  const mapping = getOwn(declared, 'mapping')
  const mapped = Object.entries(isObject(mapping) ? mapping : {}).flatMap(([tag, reference]) => {
    const node = holder && resolve(schema, String(reference), holder)
    return node ? { tag, node } : []
  })
  const heirs = mapped.length > 0 || !holder || variants[0] ? mapped : heirsOf(schema, holder)
  const cases = new Map<unknown, SchemaView>()
  for (const variant of variants) {
    const own = heirs.filter(({ node }) => variant.nodes.includes(node)).map(({ tag }) => tag)
    const tags = fixedValue(variant, name) ?? (own[0] ? own : toList(nameOf(variant)))
    for (const tag of tags) cases.set(tag, variant)
  }
  if (variants.length === 0) {
    // A schema that extends the one with the discriminator has chosen its case.
    const chosen = heirs.filter(({ node }) => node !== holder && schema.nodes.includes(node))
    for (const { tag, node } of chosen[0] ? chosen : heirs)
      cases.set(tag, SchemaView.of(schema.registry, [node, ...schema.roots]))
  }
  return cases.size > 0 ? { name, cases } : undefined
}

function sharedTag([first, ...others]: SchemaView[]): string | undefined {
  const names = Object.keys((others[0] && first?.keywords.properties) ?? {})
  return names.find((name) => {
    const tags = [first as SchemaView, ...others].map((its) => fixedValue(its, name)?.[0])
    return !tags.includes(undefined) && new Set(tags).size === tags.length
  })
}

function fixedValue(variant: SchemaView, name: string): unknown[] | undefined {
  const { const: fixed, enum: options } = variant.member(name, false)?.keywords ?? {}
  const values = toList(fixed ?? options)
  return values.length === 1 ? values : undefined
}

function nameOf(variant: SchemaView): string | undefined {
  return asString(variant.roots[0]?.json.$ref)?.replace(/.*\//, '')
}

/** A mapping gives a reference, or only a schema's name. */
function resolve({ registry }: SchemaView, reference: string, from: SchemaNode) {
  const named = SHELVES.map((keys) => `#${toPointer([...keys, reference])}`)
  return [reference, ...named].flatMap((its) => registry.resolve(its, from) ?? [])[0]
}

/** The named schemas that extend one. Each is a case by its name. */
function heirsOf(schema: SchemaView, parent: SchemaNode) {
  const named = SHELVES.flatMap((keys) =>
    Object.entries(schema.registry.resolve(`#${toPointer(keys)}`, parent)?.json ?? {}),
  )
  const isParent = (part: unknown) =>
    resolve(schema, String(getOwn(part, '$ref')), parent) === parent
  return named.flatMap(([tag, json]) => {
    const node = toList(getOwn(json, 'allOf')).some(isParent) && resolve(schema, tag, parent)
    return node ? { tag, node } : []
  })
}
