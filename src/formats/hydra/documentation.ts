import { localName } from './context.js'
import type { Graph } from './graph.js'
import { idOf, nodesOf, textOf, typesOf, valuesOf, type Node } from './node.js'

/** An `ApiDocumentation`, to look things up in. */
export class Documentation {
  readonly #graph: Graph
  readonly #classes: Node[]

  constructor(graph: Graph) {
    this.#graph = graph
    this.#classes = this.nodesOf(graph.main, 'supportedClass')
  }

  get title(): string | undefined {
    return textOf(this.#graph.main, 'title')
  }

  get entryPoint(): string | undefined {
    const [node] = nodesOf(this.#graph.main, 'entrypoint')
    return node?.context.resolve(idOf(node) ?? '')
  }

  /** The properties of the entry point's class, each of which leads to a collection. */
  get entries(): Node[] {
    return this.propertiesOf(
      this.classNamed('Entrypoint') ?? this.classNamed('EntryPoint'),
    ).flatMap((supported) => this.nodesOf(supported, 'property'))
  }

  /** True if a relation with no stated maximum can be taken to hold many. */
  get statesCardinality(): boolean {
    return this.#classes
      .flatMap((its) => this.nodesOf(its, 'supportedProperty'))
      .some((its) => valuesOf(this.nodesOf(its, 'property')[0], 'maxCardinality').length > 0)
  }

  nodesOf(node: Node | undefined, name: string): Node[] {
    return nodesOf(node, name).map(this.#graph.lookUp)
  }

  classNamed(name: string | undefined): Node | undefined {
    if (!name) return undefined
    return (
      this.#classes.find((its) => textOf(its, 'title', 'label') === name) ??
      this.#classes.find((its) => localName(idOf(its) ?? '') === name)
    )
  }

  /** The class that a node names. Servers are loose with `http` and `https`, and with `#`. */
  classAt(reference: Node): Node | undefined {
    const iri = iriOf(reference)
    return this.#classes.find((its) => iriOf(its) === iri) ?? this.classNamed(localName(iri ?? ''))
  }

  classesOf(node: Node): Node[] {
    const { context } = node
    return typesOf(node).flatMap(
      (type) => this.classAt({ json: { '@id': context.expand(type) }, context }) ?? [],
    )
  }

  /** The class of the members of the collection that an entry leads to. */
  memberClassOf(entry: Node): Node | undefined {
    const restrictions = nodesOf(entry, 'range').flatMap((its) => nodesOf(its, 'equivalentClass'))
    const named = [
      ...restrictions.flatMap((restriction) => nodesOf(restriction, 'allValuesFrom')),
      ...this.nodesOf(entry, 'supportedOperation').flatMap((its) => nodesOf(its, 'expects')),
    ]
    return named.map((reference) => this.classAt(reference)).find(Boolean)
  }

  propertiesOf(own: Node | undefined): Node[] {
    return this.#inherited(own, 'supportedProperty')
  }

  operationsOf(own: Node | undefined): Node[] {
    return this.#inherited(own, 'supportedOperation')
  }

  #inherited(own: Node | undefined, name: string): Node[] {
    const lineage = new Set(own ? [own] : [])
    for (const member of lineage) {
      for (const parent of nodesOf(member, 'subClassOf')) {
        const known = this.#classes.find((its) => iriOf(its) === iriOf(parent))
        if (known) lineage.add(known)
      }
    }
    return [...lineage].flatMap((member) => this.nodesOf(member, name))
  }
}

/** The IRI of a class or a property, which may be given as a term. */
export function iriOf(node: Node): string | undefined {
  const id = idOf(node)
  if (id === undefined) return undefined
  return node.context.resolve(/^[#/.]/.test(id) ? id : node.context.expand(id))
}
