import { FormatError } from '../model/errors/format-error.js'
import { LimitError } from '../model/errors/limit-error.js'
import { asString, getOwn, isObject } from '../model/json.js'
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js'
import type { JsonSchema, Schema } from '../model/schema.js'
import { isHttpUrl, resolveUrl, withoutFragment } from '../model/url.js'
import { createCatalog, type CatalogEntry } from './catalog.js'
import type { Dialect } from './dialect.js'
import { REFERENCE_KEYWORDS, Registry, type SchemaNode } from './registry.js'
import { subschemasOf } from './subschemas.js'
import { SchemaView } from './view.js'

export interface LoadOptions {
  /** What a relative URL, and the references of a schema with no id, resolve against. */
  base?: string
  load?: (url: string) => Promise<{ url: string; json: unknown }>
  /** Schemas by id, used in place of a request for them. */
  schemas?: Record<string, JsonSchema>
  limits?: Pick<Limits, 'schemaReferences' | 'concurrency'>
}

/** Stands in for the URL of a schema that has none, so that relative ids still resolve. */
const LOCAL_BASE = 'schema://local/'
export const META_SCHEMA: RegExp =
  /^https?:\/\/json-schema\.org\/draft(-0[467]\/schema|\/20..-..\/(schema|meta\/))/

/** A schema whose references all stay within it. One that leads elsewhere allows anything. */
export function localSchema(json: JsonSchema): Schema {
  const registry = new Registry()
  return SchemaView.of(registry, [registry.add(LOCAL_BASE, json)])
}

/**
 * A schema with every document that it needs. It rejects if the schema itself cannot be had, or
 * past `limits.schemaReferences`. A reference that fails costs only what it would have said.
 */
export async function loadSchema(
  schema: JsonSchema | string,
  options: LoadOptions = {},
): Promise<Schema> {
  const loader = new Loader(options)
  return loader.complete(
    typeof schema === 'string'
      ? await loader.open(schema)
      : loader.registry.add(loader.base, schema),
  )
}

/** Loads what a part of a loaded schema needs, where that was put off: a link's `targetSchema`. */
export async function loadPart(
  { registry, roots }: SchemaView,
  options: LoadOptions,
): Promise<Schema> {
  return new Loader(options, registry).complete(...roots)
}

class Loader {
  readonly base: string
  readonly #load: LoadOptions['load']
  readonly #limits: NonNullable<LoadOptions['limits']>
  readonly #catalog: Map<string, CatalogEntry>
  readonly #added = new Map<CatalogEntry, SchemaNode>()
  readonly #attempts = new Map<string, Promise<SchemaNode | undefined>>()
  #requests = 0

  constructor(
    { base, load, schemas = {}, limits = DEFAULT_LIMITS }: LoadOptions,
    readonly registry = new Registry(),
  ) {
    this.base = withoutFragment(base ?? LOCAL_BASE)
    this.#load = load
    this.#limits = limits
    this.#catalog = createCatalog(schemas, this.base)
  }

  async open(reference: string): Promise<SchemaNode> {
    const address = withoutFragment(reference)
    const url = resolveUrl(address, this.base) ?? address
    const root = await this.#attempt(url, address)
    if (!root) throw this.registry.failures.get(url)
    const fragment = reference.slice(address.length)
    const node = this.registry.resolve(fragment, root)
    if (!node) throw new FormatError(url, `it has no schema at ${fragment}`)
    return node
  }

  /** Follows only what the roots use: a definition that nothing refers to costs no request. */
  async complete(...roots: SchemaNode[]): Promise<SchemaView> {
    const reached = new Set<SchemaNode>()
    for (let wave = roots; wave.length > 0;) {
      const references = this.#referencesFrom(wave, reached)
      const targets: SchemaNode[] = []
      const work = async () => {
        for (let next; (next = references.pop());) {
          const target = await this.#follow(...next)
          if (target) targets.push(target)
        }
      }
      await Promise.all(Array.from({ length: Math.max(this.#limits.concurrency, 1) }, work))
      wave = targets
    }
    return SchemaView.of(this.registry, roots)
  }

  #referencesFrom(start: SchemaNode[], reached: Set<SchemaNode>): [string, SchemaNode][] {
    const references: [string, SchemaNode][] = []
    const queue = [...start]
    for (const node of queue) {
      if (reached.has(node)) continue
      reached.add(node)
      for (const keyword of REFERENCE_KEYWORDS) {
        const reference = asString(node.json[keyword])
        if (reference) references.push([reference, node])
      }
      for (const anchored of node.scope.dynamicAnchors.values()) queue.push(anchored)
      for (const [json, keys] of subschemasOf(node.json)) {
        if (isInUse(node, keys)) queue.push(this.registry.within(node, json))
      }
    }
    return references.reverse()
  }

  async #follow(reference: string, from: SchemaNode): Promise<SchemaNode | undefined> {
    for (const url of this.registry.addressesOf(reference, from)) {
      if (this.registry.resolve(reference, from) || this.registry.has(url)) break
      if (await this.#attempt(url, withoutFragment(reference), from.dialect)) break
    }
    return this.registry.resolve(reference, from)
  }

  #attempt(url: string, asWritten: string, referrer?: Dialect): Promise<SchemaNode | undefined> {
    let attempt = this.#attempts.get(url)
    if (!attempt) {
      attempt = this.#add(url, asWritten, referrer).then(
        (root) => (this.registry.alias(url, root), root),
        (error: Error) => {
          if (error instanceof LimitError) throw error
          return void this.registry.failures.set(url, error)
        },
      )
      this.#attempts.set(url, attempt)
    }
    return attempt
  }

  async #add(url: string, asWritten: string, referrer?: Dialect): Promise<SchemaNode> {
    const entry = this.#catalog.get(url) ?? this.#catalog.get(asWritten)
    if (entry) {
      const root =
        this.#added.get(entry) ?? this.registry.add(entry.url, entry.json, entry.names, referrer)
      this.#added.set(entry, root)
      return root
    }
    const known = META_SCHEMA.test(url) && (await import('./meta-schemas.js')).metaSchema(url)
    if (known) return this.registry.add(url, known)
    if (!this.#load || !isHttpUrl(url)) {
      throw new FormatError(
        asWritten,
        'it is not among the `schemas` given, and cannot be requested',
      )
    }
    const { schemaReferences } = this.#limits
    if (referrer && ++this.#requests > schemaReferences) {
      throw new LimitError(url, 'schemaReferences', schemaReferences)
    }
    const { json, url: finalUrl } = await this.#load(url)
    if (!isObject(json) && typeof json !== 'boolean') {
      throw new FormatError(url, 'it is not a JSON Schema')
    }
    return this.registry.add(finalUrl, json, [url], referrer)
  }
}

/** A `targetSchema` describes another resource, unless hints say that it may be written. */
function isInUse({ json }: SchemaNode, [keyword, key = '', name]: string[]): boolean {
  if (keyword === 'definitions' || keyword === '$defs') return false
  return name !== 'targetSchema' || getOwn(getOwn(json.links, key), 'targetHints') !== undefined
}
