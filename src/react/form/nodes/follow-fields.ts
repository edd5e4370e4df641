import type { Field } from '../../../model/field.js'
import { presentable } from './presentable.js'
import type { FieldNode, Tree } from './field-node.js'

const CONTAINERS = ['object', 'array', 'union']

/** Nodes for a newer list of fields. Each keeps what was entered in the one of its name. */
export function followFields(
  tree: Tree,
  nodes: FieldNode[],
  fields: Field[],
  valueOf: (field: Field) => unknown,
  parent?: FieldNode,
): FieldNode[] {
  const earlier = new Map(nodes.map((node) => [node.field.name, node]))
  const followed = fields.map((field) => {
    const node = earlier.get(field.name)
    earlier.delete(field.name)
    const value = valueOf(field)
    return node ? followField(node, field, value) : tree.createNode(field, value, parent)
  })
  return [...followed, ...[...earlier.values()].filter((node) => node.isDirty)]
}

export function followField(node: FieldNode, declared: Field, initial: unknown): FieldNode {
  const field = presentable(node.tree.lessons.applyTo(declared, node.parent), initial)
  node.declared = declared
  const kinds = [node.field.kind, field.kind]
  if (kinds[0] === kinds[1] || !kinds.some((kind) => CONTAINERS.includes(kind))) {
    node.follow(field, initial)
    return node
  }
  if (!node.isDirty) return node.tree.createNode(declared, initial, node.parent)
  // What was entered would not fit the new input, so the old one stays.
  node.initial = initial
  return node
}
