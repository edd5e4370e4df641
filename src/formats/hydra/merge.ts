import { exactAt, fromSlots, listFromSlots, slotOf, type Slot } from '../../model/exact-number.js'
import { isObject, toList } from '../../model/json.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { asNodes, identityOf, isReference, keyword, toNode, type Node } from './node.js'

export interface Merged {
  /** Those at the top level, one for each `@id`. */
  nodes: Node[]
  /** Every node that the document describes, at any depth. */
  byId: Map<string | undefined, Node>
  /** How many values name each node. */
  uses: Map<string, number>
}

/** All that a document says of one `@id` is one node, though it may take an object for each triple. */
export function mergeNodes(listed: Node[]): Merged {
  const tops = listed.flatMap(withoutGraphWrapper)
  const parts = new Map<string, Node[]>()
  const uses = new Map<string, number>()
  const collect = (node: Node, isTop: boolean): void => {
    const id = identityOf(node)
    if (id !== undefined && !isTop) uses.set(id, (uses.get(id) ?? 0) + 1)
    if (id !== undefined && (isTop || !isReference(node)) && !parts.get(id)?.push(node))
      parts.set(id, [node])
    for (const [key, value] of Object.entries(node.json)) {
      if (/^@(context|value)$/.test(node.context.expand(key))) continue
      for (const member of toList(value).filter(isObject))
        collect(toNode(member, node.context), false)
    }
  }
  for (const node of tops) collect(node, true)

  const byId: Merged['byId'] = new Map([...parts].map(([id, its]) => [id, merged(its)]))
  const nodes = [...new Set(tops.map((node) => byId.get(identityOf(node)) ?? node))]
  return { nodes, byId, uses }
}

/** An object that only holds a graph stands for its nodes. */
function withoutGraphWrapper(node: Node): Node[] {
  const members = keyword(node, '@graph')
  const isWrapper = Object.keys(node.json).every((key) => node.context.expand(key).startsWith('@'))
  return members !== undefined && isWrapper ? asNodes(toList(members), node.context) : [node]
}

function merged(parts: Node[]): Node {
  const first = parts[0] as Node
  if (parts.length === 1) return first
  /** By the full name of each property: its key, and its distinct values. */
  const properties = new Map<string, { key: string; isList: boolean; values: Map<string, Slot> }>()
  for (const { json, context } of parts) {
    for (const [key, value] of Object.entries(json)) {
      const iri = context.expand(key)
      if (iri === '@context' || (iri === '@id' && properties.has(iri))) continue
      const own = first.context.expand(key) === iri ? key : iri
      const property = properties.get(iri) ?? { key: own, isList: false, values: new Map() }
      properties.set(iri, property)
      property.isList ||= Array.isArray(value)
      const slots: Slot[] = Array.isArray(value)
        ? value.map((_, at) => [value, `${at}`])
        : [[json, key]]
      for (const slot of slots) property.values.set(stringifyJson(exactAt(slot)), slot)
    }
  }

  const entries = [...properties.values()].map(({ key, isList, values }): [string, Slot] => {
    const slots = [...values.values()]
    const [only] = isList || slots.length > 1 ? [] : slots
    return [key, only ?? slotOf(listFromSlots(slots))]
  })
  return { json: fromSlots(entries), context: first.context }
}
