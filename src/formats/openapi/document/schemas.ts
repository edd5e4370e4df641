import { isObject, type JsonObject } from '../../../model/json.js'
import { parsePointer, valueAt } from '../../../model/pointer.js'
import type { Dialect } from '../../../schema/dialect.js'
import { NOTHING, Registry, type SchemaNode } from '../../../schema/registry.js'
import { SchemaView } from '../../../schema/view.js'
import type { Files } from './files.js'
import { standardKeywords } from './keywords.js'
import type { DocumentFile } from './parse.js'

/** Before 3.1 a `$ref` hides what stands beside it, but no author who wrote something there meant that. */
const DIALECT: Dialect = { isModern: true, checksFormats: true }
const ANYTHING: JsonObject = {}
const NO_ANCHORS = new Map<string, SchemaNode>()

/** A document's schemas. Where a `Registry` indexes a whole file, this makes each node when it is met. */
export class Schemas extends Registry {
  readonly #nodes = new Map<JsonObject, SchemaNode>()
  /** What the main file's references lead to. */
  readonly #targets = new Map<string, SchemaNode>()
  readonly #documents = new Map<DocumentFile, SchemaNode['document']>()
  readonly #origins = new Map<SchemaNode['document'], DocumentFile>()

  constructor(readonly files: Files) {
    super()
  }

  view(json: unknown, file: DocumentFile): SchemaView | undefined {
    return isObject(json) ? SchemaView.of(this, [this.#nodeOf(json, file, '/-')]) : undefined
  }

  viewAt(reference: string): SchemaView | undefined {
    const node = this.#find(reference, this.files.main)
    return node && SchemaView.of(this, [node])
  }

  override within(parent: SchemaNode, value: unknown): SchemaNode {
    const json = isObject(value) ? value : value === false ? NOTHING : ANYTHING
    return this.#nodeOf(json, this.#fileOf(parent), `${parent.pointer}/-`, parent.scope)
  }

  override resolve(reference: string, from: SchemaNode): SchemaNode | undefined {
    const found = this.#find(reference, this.#fileOf(from))
    if (found || !/^#\/[^%]*$/.test(reference)) return found
    // A schema that was pasted in whole refers to its own `$defs`.
    const own = valueAt(from.scope.json, parsePointer(reference))
    return isObject(own) ? this.within(from, own) : undefined
  }

  #find(reference: string, from: DocumentFile): SchemaNode | undefined {
    const isMain = from === this.files.main
    const known = isMain && this.#targets.get(reference)
    if (known) return known
    const target = this.files.resolve(reference, from)
    if (!target || !isObject(target.json)) return undefined
    const node = this.#nodeOf(target.json, target.file, target.pointer)
    if (isMain) this.#targets.set(reference, node)
    return node
  }

  #nodeOf(
    written: JsonObject,
    file: DocumentFile,
    pointer: string,
    outer?: SchemaNode['scope'],
  ): SchemaNode {
    let node = this.#nodes.get(written)
    if (!node) {
      const json = standardKeywords(written, file)
      const document = this.#documentOf(file)
      const uri = `${file.url}#${pointer}`
      const scope = outer ?? { uri, json, anchors: NO_ANCHORS, dynamicAnchors: NO_ANCHORS }
      node = { key: this.#nodes.size, json, dialect: DIALECT, document, pointer, scope }
      this.#nodes.set(written, node)
    }
    return node
  }

  #documentOf(file: DocumentFile): SchemaNode['document'] {
    const document = this.#documents.get(file) ?? { url: file.url, names: [], nodes: new Map() }
    this.#documents.set(file, document)
    this.#origins.set(document, file)
    return document
  }

  #fileOf({ document }: SchemaNode): DocumentFile {
    return this.#origins.get(document) ?? this.files.main
  }
}
