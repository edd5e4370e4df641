import { FormatError } from '../model/errors/format-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../model/json.js'
import { parsePointer, toPointer, valueAt } from '../model/pointer.js'
import { percentDecode, resolveUrl, withoutFragment } from '../model/url.js'
import { declaredDialect, guessDialect, type Dialect } from './dialect.js'
import { subschemasOf } from './subschemas.js'

/** One schema object, and where it stands. */
export interface SchemaNode {
  /** Unique in its registry. */
  key: number
  /** `true` is `{}` here, and `false` is `{ not: {} }`. */
  json: JsonObject
  dialect: Dialect
  document: SchemaDocument
  /** From the top of its document. */
  pointer: string
  scope: Scope
}

interface SchemaDocument {
  url: string
  /** What else the application calls it. */
  names: string[]
  nodes: Map<JsonObject, SchemaNode>
}

/** The part of a document that one id covers. */
export interface Scope {
  uri: string
  json: JsonObject
  anchors: Map<string, SchemaNode>
  /** `$recursiveAnchor` is the one with no name. */
  dynamicAnchors: Map<string, SchemaNode>
}

export const REFERENCE_KEYWORDS: readonly string[] = ['$ref', '$dynamicRef', '$recursiveRef']
export const NOTHING: JsonObject = { not: {} }
const ANYTHING: JsonObject = {}

/** The documents that one schema is made of, indexed so that a reference resolves without I/O. */
export class Registry {
  /** Why each document that could not be loaded was not. */
  readonly failures: Map<string, Error> = new Map()
  /** True if some link has an `anchorPointer`, and so may belong to a value that holds its own. */
  hasAnchoredLinks = false
  readonly #roots = new Map<string, SchemaNode>()
  #count = 0

  add(url: string, source: unknown, names: string[] = [], referrer?: Dialect): SchemaNode {
    const json = toObject(source)
    const dialect = declaredDialect(json) ?? guessDialect(json, referrer)
    const document = { url, names, nodes: new Map() }
    const root = this.#index(json, { dialect, document, scope: createScope(url, json) }, '')
    this.alias(url, root)
    return root
  }

  alias(url: string, node: SchemaNode): void {
    if (!this.#roots.has(url)) this.#roots.set(url, node)
  }

  /** The node for a value that stands somewhere inside another. */
  within(parent: SchemaNode, value: unknown, pointer = `${parent.pointer}/-`): SchemaNode {
    const json = toObject(value)
    return parent.document.nodes.get(json) ?? this.#index(json, parent, pointer)
  }

  /**
   * The documents that a reference may mean. The first is the standard's reading. The second is for
   * schemas whose ids are mere labels, or name a host that they are not served from.
   */
  addressesOf(reference: string, { scope, document }: SchemaNode): string[] {
    const address = withoutFragment(reference)
    return [scope.uri, document.url].flatMap((base) =>
      address === '' ? base : (resolveUrl(address, base) ?? []),
    )
  }

  has(url: string): boolean {
    return this.#roots.has(url)
  }

  resolve(reference: string, from: SchemaNode): SchemaNode | undefined {
    const address = withoutFragment(reference)
    const fragment = percentDecode(reference.slice(address.length + 1))
    const [standard = '', lenient = ''] = this.addressesOf(reference, from)
    const roots = [
      address === '' ? from.document.nodes.get(from.scope.json) : this.#roots.get(standard),
      // A document that may yet be loaded comes before any guess.
      address === '' || this.failures.has(standard) ? this.#roots.get(lenient) : undefined,
      this.#roots.get(labelOf(address)),
    ]
    for (const root of roots) {
      const node = root && this.at(root, fragment)
      if (node) return node
    }
    return undefined
  }

  /** The node that a fragment names: a JSON Pointer or an anchor. */
  at(root: SchemaNode, fragment: string): SchemaNode | undefined {
    if (fragment === '') return root
    if (!fragment.startsWith('/')) return root.scope.anchors.get(fragment)
    const value = valueAt(root.json, parsePointer(fragment))
    const isSchema = isObject(value) || typeof value === 'boolean'
    return isSchema ? this.within(root, value, root.pointer + fragment) : undefined
  }

  /** Why a reference leads nowhere. */
  failureOf(reference: string, from: SchemaNode): Error {
    const [address = ''] = this.addressesOf(reference, from)
    return (
      this.failures.get(address) ??
      new FormatError(from.document.url, `its reference "${reference}" leads to no schema`)
    )
  }

  #index(json: JsonObject, parent: Surroundings, pointer: string): SchemaNode {
    const top = this.#create(json, parent, pointer)
    const queue = [top]
    for (const node of queue) {
      for (const [subschema, keys] of subschemasOf(node.json)) {
        if (node.document.nodes.has(subschema)) continue
        queue.push(this.#create(subschema, node, node.pointer + toPointer(keys)))
      }
    }
    return top
  }

  #create(json: JsonObject, parent: Surroundings, pointer: string): SchemaNode {
    const { document } = parent
    const dialect = declaredDialect(json) ?? parent.dialect
    const isOverridden = !dialect.isModern && '$ref' in json && pointer !== ''
    const [address, idAnchor] = (isOverridden ? '' : (idOf(json) ?? '')).split('#')
    const uri = address ? resolveUrl(address, parent.scope.uri) : undefined
    const isOwnScope = uri !== undefined && (uri !== parent.scope.uri || pointer === '')
    const scope = isOwnScope ? createScope(uri, json) : parent.scope

    const node = { key: this.#count++, json, dialect, document, pointer, scope }
    document.nodes.set(json, node)
    if (toList(json.links).some((link) => getOwn(link, 'anchorPointer') !== undefined))
      this.hasAnchoredLinks = true
    if (isOwnScope) this.alias(uri, node)
    if (isOwnScope && address && !address.startsWith('/')) this.alias(`/${address}`, node)
    for (const anchor of [idAnchor, json.$anchor, json.$dynamicAnchor]) {
      if (typeof anchor === 'string' && anchor !== '') scope.anchors.set(anchor, node)
    }
    if (typeof json.$dynamicAnchor === 'string') scope.dynamicAnchors.set(json.$dynamicAnchor, node)
    if (json.$recursiveAnchor === true && scope.json === json) scope.dynamicAnchors.set('', node)
    return node
  }
}

type Surroundings = Pick<SchemaNode, 'dialect' | 'document' | 'scope'>

export function idOf(json: JsonObject): string | undefined {
  return asString(json.$id) ?? asString(json.id)
}

/** Heroku's tools write the id `schemata/app`, and refer to it as `/schemata/app`. */
function labelOf(address: string): string {
  return address.startsWith('/') ? address : ''
}

function createScope(uri: string, json: JsonObject): Scope {
  return { uri, json, anchors: new Map(), dynamicAnchors: new Map() }
}

/** What is not a schema at all constrains nothing. */
function toObject(value: unknown): JsonObject {
  return isObject(value) ? value : value === false ? NOTHING : ANYTHING
}
