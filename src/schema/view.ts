import type { FieldError } from '../model/errors/validation-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../model/json.js'
import { parsePointer } from '../model/pointer.js'
import type { Schema } from '../model/schema.js'
import { mergeKeywords } from './merge-keywords.js'
import { matcherOf } from './pattern.js'
import { idOf, NOTHING, REFERENCE_KEYWORDS, type Registry, type SchemaNode } from './registry.js'

const views = new WeakMap<Registry, Map<string, SchemaView>>()

/** All the schemas that apply to one value, seen as one. Equal views are the same object. */
export class SchemaView implements Schema {
  readonly #registry: Registry
  readonly #roots: readonly SchemaNode[]
  readonly #branches: readonly SchemaNode[]
  #nodes: SchemaNode[] | undefined
  #keywords: JsonObject | undefined

  private constructor(registry: Registry, roots: SchemaNode[], branches: readonly SchemaNode[]) {
    this.#registry = registry
    this.#roots = roots
    this.#branches = branches
  }

  static of(
    registry: Registry,
    nodes: readonly SchemaNode[],
    branches: readonly SchemaNode[] = [],
  ): SchemaView {
    const roots = [...new Set(nodes)]
    const key = [roots, branches].map((list) => list.map((node) => node.key)).join('/')
    let known = views.get(registry)
    if (!known) views.set(registry, (known = new Map()))
    let view = known.get(key)
    if (!view) known.set(key, (view = new SchemaView(registry, roots, branches)))
    return view
  }

  get registry(): Registry {
    return this.#registry
  }

  get roots(): readonly SchemaNode[] {
    return this.#roots
  }

  get branches(): readonly SchemaNode[] {
    return this.#branches
  }

  /** The roots, and all that they refer to or extend, in the order written. */
  get nodes(): SchemaNode[] {
    if (this.#nodes) return this.#nodes
    const found = new Set<SchemaNode>()
    const stack = [...this.#roots, ...this.#branches].reverse()
    for (let node; (node = stack.pop());) {
      if (found.has(node)) continue
      found.add(node)
      for (const part of this.#partsOf(node).reverse()) stack.push(part)
    }
    return (this.#nodes = [...found])
  }

  get ids(): string[] {
    return [...new Set(this.nodes.flatMap(idsOf))]
  }

  get keywords(): JsonObject {
    return (this.#keywords ??= mergeKeywords(this.nodes.map(({ json }) => json)))
  }

  /** True for the schema `false`. */
  get allowsNothing(): boolean {
    return this.nodes.some(({ json }) => json === NOTHING)
  }

  at(pointer: string): SchemaView | undefined {
    return parsePointer(pointer).reduce<SchemaView | undefined>(
      (view, key) => view?.member(key),
      this,
    )
  }

  /** The schema of a property, or of the item at an index. */
  member(
    key: string,
    isItem: boolean = this.#isList() && /^(\d+|-)$/.test(key),
  ): SchemaView | undefined {
    const members = this.nodes.flatMap((node) =>
      (isItem ? itemSchemas(node.json, key) : propertySchemas(node.json, key)).map((json) =>
        this.#registry.within(node, json),
      ),
    )
    if (members.length > 0) return SchemaView.of(this.#registry, members)
    const [only, another] = this.alternatives().filter(({ keywords }) => keywords.type !== 'null')
    return another ? undefined : only?.member(key)
  }

  /** This schema with each branch of its first `oneOf` or `anyOf` that is still undecided. */
  alternatives(): SchemaView[] {
    for (const node of this.nodes) {
      if (!node.json.oneOf && !node.json.anyOf) continue
      for (const keyword of ['oneOf', 'anyOf']) {
        const branches = toList(node.json[keyword]).map((json) => this.#registry.within(node, json))
        if (branches.length === 0 || branches.some((its) => this.nodes.includes(its))) continue
        return branches.map((branch) =>
          SchemaView.of(this.#registry, [branch, ...this.#roots], this.#branches),
        )
      }
    }
    return []
  }

  /** Also sees the conditional branches that one value takes. It validates as it did before. */
  withBranches(branches: readonly SchemaNode[]): SchemaView {
    return SchemaView.of(this.#registry, this.#roots, branches)
  }

  /** The view of a schema that stands inside one of this view's nodes. */
  inside(node: SchemaNode, json: unknown): SchemaView {
    return SchemaView.of(this.#registry, [this.#registry.within(node, json)])
  }

  /** Reports what is known to be wrong. A part of the schema that cannot be used passes everything. */
  async validate(data: unknown): Promise<FieldError[]> {
    return (await (await import('./validation/check.js')).check(this, data)).errors
  }

  #partsOf(node: SchemaNode): SchemaNode[] {
    const { json } = node
    const parts: SchemaNode[] = []
    for (const keyword of REFERENCE_KEYWORDS) {
      const reference = asString(json[keyword])
      const target = reference && this.#registry.resolve(reference, node)
      if (target) parts.push(target)
    }
    for (const part of toList(json.allOf).concat(toList(json.extends)))
      parts.push(this.#registry.within(node, part))
    return parts
  }

  #isList(): boolean {
    const { items, prefixItems } = this.keywords
    return items !== undefined || prefixItems !== undefined
  }
}

/** What stands behind a schema. For the package's own use. */
export function viewOf(schema: Schema): SchemaView {
  if (schema instanceof SchemaView) return schema
  throw new TypeError('Expected a Schema made by Relkit')
}

function idsOf({ json, scope, document, pointer }: SchemaNode): string[] {
  const own = scope.json === json ? [scope.uri] : []
  const top = document.nodes.values().next().value
  const addresses = [document.url, top?.scope.uri ?? document.url, ...document.names]
  return [
    ...toList(idOf(json)),
    ...own,
    ...addresses.map((address) => (pointer ? `${address}#${pointer}` : address)),
  ]
}

function propertySchemas(json: JsonObject, key: string): unknown[] {
  const patterns = isObject(json.patternProperties) ? Object.entries(json.patternProperties) : []
  const found = [
    ...toList(getOwn(json.properties, key)),
    ...patterns.filter(([pattern]) => matcherOf(pattern)?.(key)).map(([, schema]) => schema),
  ]
  return found.length === 0 && isObject(json.additionalProperties)
    ? [json.additionalProperties]
    : found
}

function itemSchemas({ items, prefixItems, additionalItems }: JsonObject, key: string): unknown[] {
  const [tuple, rest] = Array.isArray(items) ? [items, additionalItems] : [prefixItems, items]
  return toList(getOwn(tuple, key) ?? rest)
}
