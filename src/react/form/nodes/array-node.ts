import { isEqual } from '../../../model/equal.js'
import type { Field } from '../../../model/field.js'
import { toList } from '../../../model/json.js'
import { itemOf } from '../../../schema/validate-form/check-field.js'
import { FieldNode } from './field-node.js'
import { followField } from './follow-fields.js'
import { blankOf } from './seed.js'

export class ArrayNode extends FieldNode {
  #given: unknown = this.initial
  children: FieldNode[] = this.#createChildren()

  protected get entered(): unknown {
    // A list that was absent or null, and is still empty, stays so.
    if (this.children.length === 0 && !Array.isArray(this.#given)) return this.#given
    return this.children.map(({ value }) => value)
  }

  add = (value: unknown = blankOf(this.field.item as Field)): void => {
    this.#arrange([...this.children, this.#createChild(value, this.children.length)])
  }

  remove = (index: number): void => {
    this.#arrange(this.children.filter((_, place) => place !== index))
  }

  move = (from: number, to: number): void => {
    const children = [...this.children]
    children.splice(to, 0, ...children.splice(from, 1))
    this.#arrange(children)
  }

  load(value: unknown): void {
    this.#given = value
    this.children = this.#createChildren()
  }

  follow(field: Field, initial: unknown): void {
    // Items have no identity to merge by, so a list that was edited is kept whole.
    const takesIn = !this.isDirty || isEqual(this.value, initial)
    this.field = field
    this.initial = initial
    if (takesIn) {
      this.#given = initial
      this.children = toList(initial).map((value, index) => {
        const child = this.children[index]
        return child
          ? followField(child, this.itemAt(index), value)
          : this.#createChild(value, index)
      })
    }
    this.changed()
  }

  itemAt(index: number): Field {
    return itemOf(this.field, this.field.item as Field, index)
  }

  protected override pathTo(child: FieldNode): string[] {
    return [...this.path, String(this.children.indexOf(child))]
  }

  #arrange(children: FieldNode[]): void {
    this.children = children
    children.forEach((child, index) => {
      child.field = { ...child.field, label: this.itemAt(index).label }
      // Labels, names and ids tell an item's place.
      for (const node of child.all()) node.changed()
    })
    this.edited()
  }

  #createChildren(): FieldNode[] {
    return toList(this.#given).map((value, index) => this.#createChild(value, index))
  }

  #createChild(value: unknown, index: number): FieldNode {
    return this.tree.createNode(this.itemAt(index), value, this)
  }
}
