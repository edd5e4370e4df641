import { isEqual } from '../../../model/equal.js'
import type { Field } from '../../../model/field.js'
import { variantOf } from '../../../schema/validate-form/check-field.js'
import { FieldNode } from './field-node.js'
import { followField } from './follow-fields.js'
import { blankOf } from './seed.js'

/** One of several alternatives. What was entered in one is still there on coming back to it. */
export class UnionNode extends FieldNode {
  #given: unknown = this.initial
  #nodes = new Map<number, FieldNode>()
  /** The index of the chosen alternative, or -1 for none. */
  variant: number = this.#match()

  get children(): FieldNode[] {
    const node = this.#nodes.get(this.variant)
    return node ? [node] : []
  }

  protected get entered(): unknown {
    const [node] = this.children
    if (node) return node.value
    return this.#given === null || (this.#given !== undefined && this.field.nullable)
      ? null
      : undefined
  }

  override get id(): string {
    return `${super.id}-kind`
  }

  choose = (index: number): void => {
    const variant = this.field.variants?.[index]
    if (variant && !this.#nodes.has(index)) this.#create(index, blankOf(variant))
    this.variant = variant ? index : -1
    this.edited()
  }

  load(value: unknown): void {
    this.#given = value
    this.#nodes.clear()
    this.variant = this.#match()
  }

  follow(field: Field, initial: unknown): void {
    const [node] = this.children
    const isSameKind = this.variant === variantOf(field, initial ?? undefined)
    const takesIn = !this.isDirty && !isEqual(initial, this.initial)
    this.field = field
    this.initial = initial
    if (node && isSameKind)
      this.#nodes.set(this.variant, followField(node, this.#fieldAt(this.variant), initial))
    else if (takesIn) this.load(initial)
    this.changed()
  }

  protected override pathTo(): string[] {
    return this.path
  }

  #match(): number {
    const value = this.#given
    const index = value === undefined || value === null ? -1 : variantOf(this.field, value)
    if (index >= 0) this.#create(index, value)
    return index
  }

  #create(index: number, value: unknown): void {
    this.#nodes.set(index, this.tree.createNode(this.#fieldAt(index), value, this))
  }

  #fieldAt(index: number): Field {
    return { ...(this.field.variants?.[index] as Field), required: true }
  }
}
