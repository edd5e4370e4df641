import type { Field } from '../../model/field.js'
import { ArrayNode } from './nodes/array-node.js'
import type { FieldNode } from './nodes/field-node.js'
import { ObjectNode } from './nodes/object-node.js'
import { UnionNode } from './nodes/union-node.js'
import { ValueNode } from './nodes/value-node.js'
import { groupProps } from './group-props.js'
import { nativeProps, type NativeProps } from './native-props.js'

/** A field with its state, and the means to change it. */
export interface FormField extends Field {
  /** Where its value is in the form's values. */
  pointer: string
  /** The value as it would be sent. */
  value: unknown
  error: string | undefined
  isDirty: boolean
  setValue: (value: unknown) => void
  /** Validates it, as on leaving its input. */
  blur: () => void
  /** For an `<input>`, `<textarea>` or `<select>`, or a library's. The error's id is `${id}-error`. */
  inputProps: NativeProps
  /** An object's members. An object that is not there may have none until `add` is called. */
  fields?: FormField[]
  /** An array's members, or a union's chosen alternative. */
  items?: FormField[]
  /** Appends an item to an array, or brings an object into being. */
  add?: () => void
  remove?: (index: number) => void
  move?: (from: number, to: number) => void
  /** The index of a union's chosen alternative, or -1. */
  variant?: number
  setVariant?: (index: number) => void
}

export function formFieldsOf(nodes: FieldNode[]): FormField[] {
  return nodes.filter(({ isActive }) => isActive).map(formFieldOf)
}

/** The same object for as long as nothing in the node changes. */
export function formFieldOf(node: FieldNode): FormField {
  if (node.snapshot) return node.snapshot
  const { fields, ...field } = node.field
  return (node.snapshot = {
    ...field,
    pointer: node.pointer,
    value: node.value,
    error: node.error,
    isDirty: node.isDirty,
    setValue: node.setValue,
    blur: node.blur,
    inputProps: { ...nativeProps(node), ...(!(node instanceof ValueNode) && groupProps(node)) },
    ...partsOf(node),
  })
}

function partsOf(node: FieldNode): Partial<FormField> {
  const children = formFieldsOf(node.children)
  if (node instanceof ObjectNode) return { fields: children, add: node.add }
  if (node instanceof UnionNode)
    return { items: children, variant: node.variant, setVariant: node.choose }
  if (node instanceof ArrayNode)
    return { items: children, add: () => node.add(), remove: node.remove, move: node.move }
  return {}
}
