import { isEqual } from '../../../model/equal.js'
import type { Field } from '../../../model/field.js'
import type { Form } from '../../../model/form.js'
import { toPointer } from '../../../model/pointer.js'
import type { FormField } from '../form-field.js'
import type { Lessons } from '../lessons.js'
import type { Parsed, TextSettings } from '../text/convert.js'

/** What the nodes of one form share. */
export interface Tree {
  readonly id: string
  readonly settings: TextSettings
  readonly form: Form
  readonly lessons: Lessons
  createNode(field: Field, value: unknown, parent?: FieldNode): FieldNode
  /** False for a field that the form leaves out. */
  shows(node: FieldNode): boolean
  showAsJson(node: FieldNode): FieldNode
  onEdit(node: FieldNode): void
  onBlur(node: FieldNode): void
  onChange(): void
}

type Draft = Parsed & { text: string }

let created = 0

/** The state of one field. Each is subscribed to on its own, so that typing renders no other. */
export abstract class FieldNode {
  /** Stays with the node when it moves in a list. */
  readonly key: number = created++
  /** Counts the changes to the node itself, and not those to the nodes inside it. */
  revision = 0
  /** How many of those changed only text that its input shows already. */
  keystrokes = 0
  /** Dropped at any change in or below the node. */
  snapshot: FormField | undefined
  error: string | undefined
  /** The field as it was described. `field` is that as the node presents it. */
  declared: Field
  /** False while the condition of its field does not hold. It keeps its input for when it does. */
  isActive = true
  /** True if an edit has ended that condition, and the schema rules out the value without it. */
  #isDropped = false
  #draft: Draft | undefined
  readonly #listeners = new Set<() => void>()

  constructor(
    readonly tree: Tree,
    public field: Field,
    /** The value that it is clean at. */
    public initial: unknown,
    readonly parent: FieldNode | undefined,
  ) {
    this.declared = field
  }

  protected abstract readonly entered: unknown
  abstract readonly children: FieldNode[]
  /** Shows a value, in place of all that was entered. */
  abstract load(value: unknown): void
  /** Takes in a newer version from the server, and keeps whatever is dirty. */
  abstract follow(field: Field, initial: unknown): void

  get value(): unknown {
    if (this.isActive) return this.entered
    return this.#isDropped || this.tree.form.role !== 'edit' ? undefined : this.initial
  }

  /** Text that was typed for a whole group, until its value changes in another way. */
  get draft(): Draft | undefined {
    return this.#draft && isEqual(this.#draft.value, this.entered) ? this.#draft : undefined
  }

  /** Why what was typed gives no value, if it does not. */
  get problem(): string | undefined {
    return this.draft?.problem
  }

  get isDirty(): boolean {
    if (!this.isActive) return this.#isDropped && this.initial !== undefined
    return !isEqual(this.value, this.initial) || this.all().some(({ problem }) => problem)
  }

  get path(): string[] {
    return this.parent ? this.parent.pathTo(this) : [this.field.name]
  }

  get pointer(): string {
    return toPointer(this.path)
  }

  get id(): string {
    // An id may hold no space, as `aria-describedby` is a list of them.
    const safe = this.pointer.replace(/[^a-z\d]/gi, (mark) => `-${mark.charCodeAt(0)}-`)
    return this.tree.id + safe
  }

  get isLocked(): boolean {
    return !!(this.field.readOnly || this.field.disabled || this.parent?.isLocked)
  }

  /** The node and all below it that are active, in document order. */
  all(): FieldNode[] {
    return this.isActive ? [this, ...this.children.flatMap((child) => child.all())] : []
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  setValue = (value: unknown): void => {
    this.#draft = undefined
    this.load(value)
    this.edited()
  }

  /** Text that gives no value leaves the one that it has. */
  setDraft(text: string, { value, problem }: Parsed): void {
    if (!problem) this.load(value)
    this.#draft = { text, problem, value: this.entered }
    this.edited()
  }

  /** Gives whether that changed anything. */
  setActive(isActive: boolean, isDropped: boolean): boolean {
    if (isActive === this.isActive && isDropped === this.#isDropped) return false
    if (!isActive) {
      for (const node of this.all()) node.error = undefined
      // So that it is seen as new when it comes back.
      this.declared = { ...this.declared }
    }
    this.isActive = isActive
    this.#isDropped = isDropped
    this.changed()
    return true
  }

  blur = (): void => this.tree.onBlur(this)

  reset(): void {
    this.error = undefined
    this.#draft = undefined
    this.load(this.initial)
    this.changed()
  }

  setError(error: string | undefined): void {
    if (error === this.error) return
    this.error = error
    this.changed()
  }

  changed(): void {
    this.revision++
    this.#notify()
  }

  protected pathTo(child: FieldNode): string[] {
    return [...this.path, child.field.name]
  }

  protected edited(isKeystroke = false): void {
    const { error } = this
    this.tree.onEdit(this)
    if (isKeystroke && error === this.error) this.keystrokes++
    this.changed()
  }

  #notify(): void {
    this.snapshot = undefined
    if (this.parent) this.parent.#notify()
    else this.tree.onChange()
    for (const listener of this.#listeners) listener()
  }
}
