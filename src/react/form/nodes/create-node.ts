import type { Field } from '../../../model/field.js'
import { ArrayNode } from './array-node.js'
import type { FieldNode, Tree } from './field-node.js'
import { ObjectNode } from './object-node.js'
import { presentable } from './presentable.js'
import { UnionNode } from './union-node.js'
import { ValueNode } from './value-node.js'

export function createNode(
  tree: Tree,
  declared: Field,
  value: unknown,
  parent?: FieldNode,
): FieldNode {
  const field = presentable(tree.lessons.applyTo(declared, parent), value)
  const node = new (classOf(field))(tree, field, value, parent)
  node.declared = declared
  return node
}

function classOf({ kind }: Field) {
  if (kind === 'object') return ObjectNode
  if (kind === 'array') return ArrayNode
  return kind === 'union' ? UnionNode : ValueNode
}
