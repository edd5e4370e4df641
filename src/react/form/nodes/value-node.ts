import { isEqual } from '../../../model/equal.js'
import type { Field } from '../../../model/field.js'
import { fromText, isBlank, toText, type Parsed } from '../text/convert.js'
import { FieldNode } from './field-node.js'

/** A field with one input. Until that is typed in, its value is the very one that it was given. */
export class ValueNode extends FieldNode {
  readonly children: FieldNode[] = []
  #given: unknown = this.initial
  #typed: (Parsed & { text: string }) | undefined

  /** What is typed in a picker while no option has been chosen for it. */
  search: string | undefined

  protected get entered(): unknown {
    return this.#typed ? this.#typed.value : this.#given
  }

  override get problem(): string | undefined {
    const { messages } = this.tree.settings
    return this.search?.trim() ? messages.notOption(this.field.label) : this.#typed?.problem
  }

  override get isDirty(): boolean {
    if (!this.isActive) return super.isDirty
    return this.problem !== undefined || !isEqual(this.value, this.initial)
  }

  get isTyped(): boolean {
    return this.#typed !== undefined
  }

  get text(): string {
    return this.#typed?.text ?? toText(this.field, this.#given, this.tree.settings)
  }

  /** What clearing the input leaves: `''`, `null` or nothing, by what the field can hold. */
  get emptyValue(): unknown {
    const { initial, field, tree } = this
    if (initial === undefined || initial === null || initial === '') return initial
    if (field.multiple) return []
    if (field.blank) return ''
    // A schema refuses an empty string wherever it asks for a format.
    const isStrict = tree.form.schema !== undefined
    const isText =
      field.blank === undefined && ['text', 'textarea', 'password', 'tel'].includes(field.kind)
    if (isText && !(isStrict && (field.minLength || field.pattern))) return ''
    if (field.nullable) return null
    return !isStrict && (field.kind === 'email' || field.kind === 'url') ? '' : undefined
  }

  setText = (text: string, isKeystroke = false): void => {
    const { field, initial, tree } = this
    const wasNull = this.value === null
    this.search = undefined
    if (text === toText(field, initial, tree.settings)) this.#typed = { text, value: initial }
    else if (isBlank(field, text)) this.#typed = { text, value: this.emptyValue }
    else this.#typed = { text, ...fromText(field, text, initial, tree.settings) }
    // Null has a placeholder and a button of its own.
    this.edited(isKeystroke && wasNull === (this.value === null))
  }

  setSearch(text: string | undefined): void {
    this.search = text
    this.edited()
  }

  /** A native date input that is half filled in reports no text, which must not pass for cleared. */
  setIncomplete(): void {
    const { notDate, notTime, notDateTime } = this.tree.settings.messages
    const { kind, label } = this.field
    const message = kind === 'time' ? notTime : kind === 'datetime' ? notDateTime : notDate
    this.#typed = { text: '', problem: message(label) }
    this.edited()
  }

  load(value: unknown): void {
    this.#given = value
    this.#typed = undefined
    this.search = undefined
  }

  follow(field: Field, initial: unknown): void {
    if (!this.isDirty && !isEqual(initial, this.initial)) this.load(initial)
    // Text is read by the kind of its field, which a description may make known only now.
    const retyped = field.kind !== this.field.kind && this.isDirty ? this.#typed?.text : undefined
    this.field = field
    this.initial = initial
    if (retyped)
      this.#typed = { text: retyped, ...fromText(field, retyped, initial, this.tree.settings) }
    this.changed()
  }
}
