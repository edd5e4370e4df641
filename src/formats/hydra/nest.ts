import { withDecimalsOf } from '../../model/exact-number.js'
import { isObject, type JsonObject } from '../../model/json.js'
import type { Merged } from './merge.js'
import { identityOf, idOf, isReference, toNode, type Node } from './node.js'

/** Deeper than this, a blank node stays a reference. An RDF list is a chain of them. */
const MOST_NESTING = 24

/** Puts each blank node that is used once where it is used, as a nested document would have it. */
export function nestBlankNodes(merged: Merged): Merged {
  const byId = new Map(merged.byId)
  const nested = new Set<string | undefined>()
  const isUsedOnce = (id = '') => id.startsWith('_:') && merged.uses.get(id) === 1

  const fill = (node: Node, depth: number): Node => {
    const json = changed(node.json, (value, key) =>
      key === '@context' ? value : nest(value, node, depth),
    )
    const filled = { ...node, json }
    if (byId.get(identityOf(node))?.json === node.json) byId.set(identityOf(node), filled)
    return filled
  }
  const nest = (value: unknown, holder: Node, depth: number): unknown => {
    if (Array.isArray(value)) return changed(value, (member) => nest(member, holder, depth))
    if (!isObject(value) || depth > MOST_NESTING) return value
    const node = toNode(value, holder.context)
    const id = idOf(node)
    const blank = isUsedOnce(id) && !nested.has(id) && isReference(node) ? byId.get(id) : undefined
    if (blank?.context !== node.context) return fill(node, depth + 1).json
    nested.add(id)
    return fill(blank, depth + 1).json
  }

  const nodes = merged.nodes
    .map((node) => (isUsedOnce(idOf(node)) ? node : fill(node, 0)))
    .filter((node) => !nested.has(idOf(node)))
  return { ...merged, nodes, byId }
}

/** A copy with each member mapped, or the container itself if that changes nothing. */
function changed<T extends object>(container: T, map: (value: unknown, key: string) => unknown): T {
  const entries = Object.entries(container).map(([key, value]) => [key, map(value, key)] as const)
  if (entries.every(([key, value]) => value === (container as JsonObject)[key])) return container
  const copy = Array.isArray(container)
    ? entries.map(([, value]) => value)
    : Object.fromEntries(entries)
  return withDecimalsOf(copy as T, container)
}
