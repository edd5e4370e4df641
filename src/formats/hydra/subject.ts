import type { Documentation } from './documentation.js'
import type { Graph } from './graph.js'
import type { Node } from './node.js'

/** A node, with as much as is known of it. */
export interface Subject {
  node: Node
  graph: Graph
  documentation?: Documentation
  /** Its classes, or for a collection those of its members. */
  classes?: Node[]
  /** What the documentation or `Allow` says may be done to it, besides its own operations. */
  operations?: Node[]
  /** The URL of the collection that holds a class. */
  collectionOf?: (memberClass: Node) => string | undefined
}

/** API Platform names each context after its class, as in `/contexts/Book`. */
export function contextName({ context }: Node): string | undefined {
  return [...context.urls].map((url) => /\/contexts\/(\w+)/.exec(url)?.[1]).find(Boolean)
}

/** API Platform reads plain JSON by its own keys, where other servers read JSON-LD as RDF. */
export function isApiPlatform({ node, documentation }: Subject): boolean {
  return contextName(node) !== undefined || documentation?.classNamed('Entrypoint') !== undefined
}
