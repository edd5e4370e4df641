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
  if (field.kind === 'object') return new ObjectNode(tree, field, value, parent)
  if (field.kind === 'array') return new ArrayNode(tree, field, value, parent)
  if (field.kind === 'union') return new UnionNode(tree, field, value, parent)
  return new ValueNode(tree, field, value, parent)
}
