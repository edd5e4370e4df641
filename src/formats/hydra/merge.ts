import { exactAt, fromSlots, listFromSlots, slotOf, type Slot } from '../../model/slots.js'
import { getOwn, isObject, toList } from '../../model/json.js'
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
  /** By the full name of each property: its key, and the places that state it. */
  const properties = new Map<string, { key: string; slots: Slot[] }>()
  for (const { json, context } of parts) {
    for (const key of Object.keys(json)) {
      const iri = context.expand(key)
      if (iri === '@context' || (iri === '@id' && properties.has(iri))) continue
      const own = first.context.expand(key) === iri ? key : iri
      if (!properties.get(iri)?.slots.push([json, key]))
        properties.set(iri, { key: own, slots: [[json, key]] })
    }
  }

  const entries = [...properties.values()].map(({ key, slots }): [string, Slot] => [
    key,
    union(slots),
  ])
  return { json: fromSlots(entries), context: first.context }
}

/** What is stated once stays as it is: it may be an ordered list, or JSON, whose repeats count. */
function union(statements: Slot[]): Slot {
  const valueAt = ([container, key]: Slot) => getOwn(container, key)
  const stated = distinct(statements.filter((slot) => valueAt(slot) !== null))
  if (stated.length <= 1) return stated[0] ?? (statements[0] as Slot)
  const members = stated.flatMap((slot): Slot[] => {
    const value = valueAt(slot)
    return Array.isArray(value) ? value.map((_, at) => [value, `${at}`]) : [slot]
  })
  return slotOf(listFromSlots(distinct(members)))
}

function distinct(slots: Slot[]): Slot[] {
  return [...new Map(slots.map((slot) => [stringifyJson(exactAt(slot)), slot])).values()]
}
