import { applicableFields, applicableFormFields } from '../../../model/applicable-fields.js'
import type { Field } from '../../../model/field.js'
import type { Form } from '../../../model/form.js'
import { isObject, withoutUndefined, type JsonObject } from '../../../model/json.js'
import { ArrayNode } from './array-node.js'
import type { FieldNode } from './field-node.js'
import { followField } from './follow-fields.js'
import { ObjectNode } from './object-node.js'
import { seedOf } from './seed.js'

// One condition may rest on a field that another adds, and a schema may contradict itself.
const MOST_PASSES = 20

/** Brings a form's nodes in line with the conditions that their values meet. */
export function applyConditions(form: Form, roots: FieldNode[]): FieldNode[] {
  const valuesOf = (nodes: FieldNode[], key: 'value' | 'initial') =>
    withoutUndefined(Object.fromEntries(nodes.map((node) => [node.field.name, node[key]])))
  let nodes = roots
  for (let count = 0; count < MOST_PASSES; count++) {
    const pass = new Pass()
    nodes = pass.members(
      nodes,
      applicableFormFields(form, valuesOf(nodes, 'value')),
      applicableFormFields(form, valuesOf(nodes, 'initial')),
      valuesOf(nodes, 'value'),
    )
    if (!pass.hasChanged) break
  }
  return nodes
}

/** One walk over the nodes. `start` is always a field as the stored values made it. */
class Pass {
  hasChanged = false

  /** The same list, unless a node had to be replaced. */
  members(nodes: FieldNode[], fields: Field[], starts: Field[], values: JsonObject): FieldNode[] {
    const [current, first] = [byName(fields), byName(starts)]
    const next = nodes.map((node) => {
      const { name, when } = node.field
      const [field, start] = [current.get(name), first.get(name)]
      // At the top, a field may also be left over from an older description, with input in it.
      const isActive = field !== undefined || (!when && !node.parent)
      const isDropped =
        !isActive && !!start && node.tree.shows(node) && !!node.field.isRuledOut?.(values)
      if (node.setActive(isActive, isDropped)) this.hasChanged = true
      return field ? this.#node(node, field, start) : node
    })
    return sameOr(nodes, next)
  }

  #node(given: FieldNode, field: Field, start: Field | undefined): FieldNode {
    const isChanged = given.declared !== field
    const node = isChanged ? this.#adopt(given, field, start) : given
    let children = node.children
    if (node instanceof ObjectNode && node.isOpen) {
      const fields = applicableFields(field.fields, node.value)
      const starts = applicableFields(start?.fields, node.initial)
      children = this.members(
        node.childrenFor(fields),
        fields,
        starts,
        isObject(node.value) ? node.value : {},
      )
    } else if (node instanceof ArrayNode) {
      const items = children.map((child, index) =>
        this.#node(child, isChanged ? node.itemAt(index) : child.declared, start?.item),
      )
      children = sameOr(children, items)
    } else {
      for (const child of children) this.#node(child, child.declared, child.declared)
    }
    if ((node instanceof ObjectNode || node instanceof ArrayNode) && children !== node.children) {
      node.children = children
      node.changed()
    }
    return node
  }

  #adopt(given: FieldNode, field: Field, start: Field | undefined): FieldNode {
    this.hasChanged = true
    if (given.field.required && !field.required) given.error = undefined
    const isGroup = given instanceof ObjectNode || given instanceof ArrayNode
    if (isGroup && given.field.kind === field.kind) {
      // Its members are seen to one by one, so that each keeps its input.
      given.declared = field
      given.field = { ...field, label: given.field.label }
      given.changed()
      seed(given, start)
      return given
    }
    const node = followField(given, field, given.initial)
    seed(node, start)
    return node
  }
}

/** A field that has just come to apply starts as it would in a new record. */
function seed(node: FieldNode, start: Field | undefined): void {
  const { field, parent, tree } = node
  const isEdit = tree.form.role === 'edit'
  const isUnchanged = start && (start.required || !field.required) && (isEdit || !!parent)
  if (isUnchanged || node.value !== undefined || node.isDirty) return
  if (parent && !isObject(parent.value)) return
  // In an edit a field's value is a stored one, which a save may since have removed.
  const value = seedOf(isEdit && field.kind !== 'hidden' ? { ...field, value: undefined } : field)
  if (value === undefined) return
  if (!isEdit && !parent) node.initial = value
  node.load(value)
  node.changed()
}

function byName(fields: Field[]): Map<string, Field> {
  return new Map(fields.map((field) => [field.name, field]))
}

function sameOr(nodes: FieldNode[], next: FieldNode[]): FieldNode[] {
  return next.every((node, index) => node === nodes[index]) ? nodes : next
}
