import type { Field } from '../../../model/field.js'
import { getOwn, isObject, withoutUndefined } from '../../../model/json.js'
import { madeFrom } from '../../../model/lineage.js'
import { followFields } from './follow-fields.js'
import { FieldNode } from './field-node.js'
import { blankOf, seedOf } from './seed.js'

/** An object's members. Those that it has no field for stay as they are. */
export class ObjectNode extends FieldNode {
  #given: unknown = this.initial
  /** False for an object that is not there and shows no inputs, which is how recursion ends. */
  isOpen: boolean = isObject(this.initial) || this.#opensUnasked()
  children: FieldNode[] = this.#createChildren()

  protected get entered(): unknown {
    const given = isObject(this.#given) ? this.#given : undefined
    if (!this.children.some((child) => child.isDirty)) return this.#given
    const members = this.children.map(({ field, value }) => [field.name, value])
    return madeFrom(withoutUndefined({ ...given, ...Object.fromEntries(members) }), given)
  }

  add = (): void => this.setValue(isObject(this.initial) ? this.initial : blankOf(this.field))

  clear = (): void => {
    const isNull = this.initial === null || (this.initial !== undefined && this.field.nullable)
    this.#given = isNull || (this.field.required && this.field.nullable) ? null : undefined
    this.isOpen = false
    this.children = []
    this.edited()
  }

  load(value: unknown): void {
    this.#given = value
    this.isOpen = isObject(value) || this.#opensUnasked()
    this.children = this.#createChildren()
  }

  follow(field: Field, initial: unknown): void {
    if (this.#given === this.initial || !this.isDirty) this.#given = initial
    this.field = field
    this.initial = initial
    this.isOpen ||= isObject(this.#given)
    const members = this.isOpen ? (field.fields ?? []) : []
    this.children = followFields(
      this.tree,
      this.children,
      members,
      (member) => this.#valueOf(member),
      this,
    )
    this.changed()
  }

  /** Its children, and a new one for each of these members that has none. */
  childrenFor(members: Field[]): FieldNode[] {
    const names = new Set(this.children.map(({ field }) => field.name))
    const added = members
      .filter(({ name }) => !names.has(name))
      .map((member) => this.tree.createNode(member, this.#valueOf(member), this))
    return added.length > 0 ? [...this.children, ...added] : this.children
  }

  #createChildren(): FieldNode[] {
    const members = this.isOpen ? (this.field.fields ?? []) : []
    return members.map((member) => this.tree.createNode(member, this.#valueOf(member), this))
  }

  #valueOf(member: Field): unknown {
    return isObject(this.#given) ? getOwn(this.#given, member.name) : seedOf(member)
  }

  #opensUnasked(): boolean {
    const { field, parent } = this
    const isRecursive = field.fields?.some(
      ({ name, kind }) => name === field.name && kind === 'object',
    )
    return !isRecursive && !parent?.parent
  }
}
