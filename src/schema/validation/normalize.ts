import {
  asString,
  isObject,
  mapValues,
  toList,
  withoutUndefined,
  type JsonObject,
} from '../../model/json.js'
import { MODERN_KEYWORDS } from '../dialect.js'
import { toRegExp } from '../pattern.js'
import { REFERENCE_KEYWORDS, type Registry, type SchemaNode } from '../registry.js'
import { SchemaView } from '../view.js'
import { Applications } from './applications.js'
import { assertionsOf } from './assertions.js'
import { flawsOf, isSchema } from './flaws.js'
import { referenceTo, type NormalSchema } from './normal-schema.js'

/** The outermost schema that declares each dynamic anchor, on the way to some schema. */
type Anchors = ReadonlyMap<string, SchemaNode>

interface Position {
  anchors: Anchors
  /** The definition being written, for as long as the value is still the one that it was given. */
  sameValueAs: string | undefined
}

const MAX_SCHEMAS = 20_000
const tooLarge = () => new RangeError(`it unfolds into over ${MAX_SCHEMAS} schemas`)

const results = new WeakMap<SchemaView, NormalSchema | Error>()

/** Worked out once for each view, also if it throws. */
export function normalize(view: SchemaView): NormalSchema {
  let result = results.get(view)
  try {
    result ??= new Normalizer(view.registry).run(view.roots)
  } catch (error) {
    result = error as Error
  }
  results.set(view, result)
  if (result instanceof Error) throw result
  return result
}

class Normalizer {
  readonly #names = new Map<string, string>()
  readonly #pending: [name: string, node: SchemaNode, anchors: Anchors][] = []
  readonly #applications = new Applications()
  readonly #keywords = new Set<string>()
  readonly #shared = new Set<string>()
  readonly #flaws: string[] = []
  readonly #gaps = new Map<string, Error>()

  constructor(readonly registry: Registry) {}

  run(roots: readonly SchemaNode[]): NormalSchema {
    const start = { anchors: new Map(), sameValueAs: undefined }
    const $defs: NormalSchema['$defs'] = {
      0: { allOf: roots.map((root) => this.#refer(root, start)) },
    }
    for (const [name, node, anchors] of this.#pending) {
      if (this.#pending.length > MAX_SCHEMAS) throw tooLarge()
      $defs[name] = this.#convert(node, { anchors, sameValueAs: name })
    }
    if (this.#applications.exceeds(MAX_SCHEMAS)) throw tooLarge()
    return {
      $defs,
      shared: this.#shared,
      gaps: this.#gaps,
      flaws: this.#flaws,
      keywords: this.#keywords,
    }
  }

  /** A schema is written once for each set of dynamic anchors, so no reference stays dynamic. */
  #refer(node: SchemaNode, { anchors, sameValueAs }: Position): JsonObject {
    const key = [node.key, ...[...anchors.values()].map((anchor) => anchor.key).sort()].join()
    let name = this.#names.get(key)
    if (name === undefined) {
      this.#names.set(key, (name = String(this.#names.size + 1)))
      this.#pending.push([name, node, anchors])
    } else this.#shared.add(referenceTo(name))
    const isEndless = sameValueAs !== undefined && !this.#applications.add(sameValueAs, name)
    if (isEndless && this.#isOnlyReferences(node)) {
      this.#flaws.push(`#${node.pointer}/$ref leads back to itself`)
    }
    return isEndless ? {} : { $ref: referenceTo(name) }
  }

  #isOnlyReferences(start: SchemaNode): boolean {
    const chain = new Set([start])
    for (const node of chain) {
      const reference = asString(node.json.$ref)
      const next = reference && this.registry.resolve(reference, node)
      if (!next) return false
      chain.add(next)
    }
    return true
  }

  #convert(node: SchemaNode, outer: Position): JsonObject {
    const { dynamicAnchors } = node.scope
    const anchors = dynamicAnchors.size
      ? new Map([...dynamicAnchors, ...outer.anchors])
      : outer.anchors
    const here = { ...outer, anchors }
    const json = applicableKeywords(node)
    for (const keyword in json) this.#keywords.add(keyword)
    this.#flaws.push(...flawsOf(json, node.pointer))
    const convert = (position: Position) => (value: unknown) =>
      value === undefined ? undefined : this.#convert(this.registry.within(node, value), position)
    const same = convert(here)
    const inner = convert({ anchors, sameValueAs: undefined })
    const branches = (value: unknown) =>
      toList(value).length > 0
        ? toList(value).map((its) => this.#refer(this.registry.within(node, its), here))
        : undefined

    const allOf = [
      ...REFERENCE_KEYWORDS.map((keyword) => this.#reference(keyword, json[keyword], node, here)),
      ...[...toList(json.allOf), ...toList(json.extends)].map(same),
      ...dependenciesOf(json).map(([name, rule]) => ({
        if: { type: ['object'], required: [name] },
        then:
          Array.isArray(rule) || typeof rule === 'string'
            ? { required: toList(rule).map(String) }
            : same(rule),
      })),
    ].filter(Boolean)

    const [tuple, rest] = Array.isArray(json.items)
      ? [json.items, json.additionalItems]
      : [json.prefixItems, json.items]
    return withoutUndefined({
      ...assertionsOf(json, node.dialect),
      ...propertyRules(json, inner),
      required: this.#required(node, json),
      additionalProperties: inner(json.additionalProperties),
      unevaluatedProperties: inner(json.unevaluatedProperties),
      prefixItems: Array.isArray(tuple) && tuple.length > 0 ? tuple.map(inner) : undefined,
      items: inner(rest),
      unevaluatedItems: inner(json.unevaluatedItems),
      ...(json.contains !== undefined && {
        contains: inner(json.contains),
        ...containsBounds(json),
      }),
      propertyNames: inner(json.propertyNames),
      anyOf: branches(json.anyOf),
      oneOf: branches(json.oneOf),
      not: isSchema(json.not) ? same(json.not) : undefined,
      ...(isSchema(json.if) && { if: same(json.if), then: same(json.then), else: same(json.else) }),
      allOf: allOf.length > 0 ? allOf : undefined,
    })
  }

  #reference(keyword: string, value: unknown, from: SchemaNode, position: Position) {
    if (typeof value !== 'string') return undefined
    const target = this.registry.resolve(value, from)
    if (!target) return void this.#gaps.set(value, this.registry.failureOf(value, from))
    const anchor = value.split('#')[1] ?? ''
    const isDynamic = keyword !== '$ref' && target.scope.dynamicAnchors.get(anchor) === target
    return this.#refer((isDynamic && position.anchors.get(anchor)) || target, position)
  }

  /** Draft 03 says `required: true` on the property itself. */
  #required(node: SchemaNode, { required, properties }: JsonObject): string[] | undefined {
    const marked = Object.entries(isObject(properties) ? properties : {}).filter(([, member]) =>
      SchemaView.of(this.registry, [this.registry.within(node, member)]).nodes.some(
        ({ json }) => json.required === true,
      ),
    )
    const listed = toList(required).filter((name) => typeof name === 'string')
    const names = new Set([...listed, ...marked.map(([name]) => name)])
    return names.size > 0 ? [...names] : undefined
  }
}

function applicableKeywords({ json, dialect }: SchemaNode): JsonObject {
  if (dialect.isModern) return json
  if (asString(json.$ref)) return { $ref: json.$ref }
  return Object.fromEntries(Object.entries(json).filter(([key]) => !MODERN_KEYWORDS.includes(key)))
}

function propertyRules(json: JsonObject, convert: (value: unknown) => unknown): JsonObject {
  const named = Object.entries(isObject(json.properties) ? json.properties : {})
  const patterns = Object.entries(isObject(json.patternProperties) ? json.patternProperties : {})
  // Ajv passes over a property of this name, though not over a pattern that matches it.
  const rules = {
    properties: named.filter(([name]) => name !== '__proto__'),
    patternProperties: [
      ...patterns.filter(([pattern]) => toRegExp(pattern)),
      ...named.filter(([name]) => name === '__proto__').map(([name, its]) => [`^${name}$`, its]),
    ],
  }
  return mapValues(rules, (entries) => {
    const list = entries as [string, unknown][]
    return list.length > 0
      ? mapValues(Object.fromEntries(list), (its) => convert(its) ?? {})
      : undefined
  })
}

function dependenciesOf(json: JsonObject): [string, unknown][] {
  return [json.dependencies, json.dependentRequired, json.dependentSchemas]
    .filter(isObject)
    .flatMap(Object.entries)
}

function containsBounds({ minContains, maxContains }: JsonObject): JsonObject {
  return {
    minContains: typeof minContains === 'number' ? minContains : undefined,
    maxContains: typeof maxContains === 'number' ? maxContains : undefined,
  }
}
