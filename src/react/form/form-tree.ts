import { ABSENT, valuesOf, withChanges } from '../../client/writes/form-values.js'
import { isEqual } from '../../model/equal.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import type { Field } from '../../model/field.js'
import type { Form } from '../../model/form.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { validateField, validateForm } from '../../schema/validate-form.js'
import { Lessons } from './lessons.js'
import { applyConditions } from './nodes/apply-conditions.js'
import { createNode } from './nodes/create-node.js'
import type { FieldNode, Tree } from './nodes/field-node.js'
import { followFields } from './nodes/follow-fields.js'
import { seedOf } from './nodes/seed.js'
import { placeErrors } from './place-errors.js'
import type { TextSettings } from './text/convert.js'

export interface TreeInput {
  form: Form
  defaultValues: JsonObject | undefined
  settings: TextSettings
}

/** A form's fields, with what has been entered in them and what is wrong with that. */
export class FormTree implements Tree {
  readonly lessons: Lessons = new Lessons()
  nodes: FieldNode[]
  #shown: readonly string[] | undefined
  #lastDirty: FieldNode | undefined
  #hasConditions = false
  #isRearranging = false
  readonly #notify: () => void

  constructor(
    readonly id: string,
    public input: TreeInput,
    onChange: () => void,
  ) {
    this.#notify = onChange
    this.nodes = input.form.fields.map((field) => this.createNode(field, this.initialOf(field)))
    // In an edit they differ from what is stored, so they are changes.
    for (const node of input.form.role === 'edit' ? this.nodes : []) {
      const value = getOwn(input.defaultValues, node.field.name)
      if (value !== undefined) node.load(value)
    }
    this.#rearrange()
  }

  get settings(): TextSettings {
    return this.input.settings
  }

  get form(): Form {
    return this.input.form
  }

  get isDirty(): boolean {
    // Asked at every keystroke, when the field that was dirty last time nearly always still is.
    if (this.#lastDirty?.isDirty && this.nodes.includes(this.#lastDirty)) return true
    this.#lastDirty = this.nodes.find((node) => node.isDirty)
    return this.#lastDirty !== undefined
  }

  createNode(field: Field, value: unknown, parent?: FieldNode): FieldNode {
    this.#hasConditions ||= !!field.when
    return createNode(this, field, value, parent)
  }

  all(): FieldNode[] {
    return this.nodes.flatMap((node) => node.all())
  }

  find(name: string): FieldNode | undefined {
    return this.nodes.find(({ field }) => field.name === name)
  }

  /** Tells which fields have an input. By default all do. */
  showOnly(names: readonly string[] | undefined): void {
    this.#shown = names
  }

  shows({ path: [name = ''] }: FieldNode): boolean {
    return this.#shown?.includes(name) ?? true
  }

  initialOf(field: Field): unknown {
    const { form, defaultValues } = this.input
    if (form.role === 'edit') return field.value
    const value = getOwn(defaultValues, field.name)
    if (value !== undefined) return value
    return form.method === 'PATCH' ? field.value : seedOf(field)
  }

  follow(input: TreeInput): void {
    this.input = input
    this.#isRearranging = true
    this.nodes = followFields(this, this.nodes, input.form.fields, (field) => this.initialOf(field))
    this.#isRearranging = false
    this.#hasConditions ||= this.all().some(({ field }) => field.when)
    this.onChange()
  }

  /** Gives a field a JSON editor in place of its inputs, with what they hold. */
  showAsJson(node: FieldNode): FieldNode {
    this.lessons.add(node, { kind: 'json', untyped: false })
    const editor = this.createNode(node.field, node.initial)
    editor.load(node.value)
    this.nodes = this.nodes.map((its) => (its === node ? editor : its))
    this.onChange()
    return editor
  }

  /** What to submit: the values that differ from the form's own. */
  changes(): JsonObject {
    const { role, method, wrap, fields } = this.input.form
    const own = valuesOf(fields)
    const changed = this.nodes.filter((node) => {
      const { name, when, value } = node.field
      if (this.#isMadeUp(node)) return false
      if (role !== 'edit') return !isEqual(node.value, when ? getOwn(own, name) : value)
      return node.isDirty
    })
    return Object.fromEntries(
      changed.map(({ field, value }) => {
        const isEmpty = value === undefined || (method === 'GET' && !wrap && value === '')
        return [field.name, isEmpty ? ABSENT : value]
      }),
    )
  }

  async validate(
    changes: JsonObject = this.changes(),
    form: Form = this.input.form,
  ): Promise<FieldError[]> {
    const { settings } = this
    const unread = this.all().flatMap(({ pointer, problem }) =>
      problem ? { pointer, message: problem } : [],
    )
    const values = withChanges(form, changes)
    const errors = await validateForm(form, values, Object.keys(changes), settings.messages)
    const isUnread = ({ pointer }: FieldError) =>
      unread.some((error) => `${error.pointer}/`.startsWith(`${pointer}/`))
    return [...unread, ...errors.filter((error) => !isUnread(error))]
  }

  /** Shows these errors and no others, and gives back those that have no field. */
  show(errors: FieldError[]): FieldError[] {
    const { placed, unplaced } = placeErrors(this.nodes, errors)
    for (const node of this.all()) node.setError(placed.get(node))
    return unplaced
  }

  onChange(): void {
    this.#rearrange()
    this.#notify()
  }

  onEdit(node: FieldNode): void {
    this.#lastDirty = node
    // An error goes as soon as it is mended, but a new one waits until the input is left.
    if (node.error) node.error = this.#check(node)
    for (let outer = node.parent; outer; outer = outer.parent) outer.setError(undefined)
  }

  onBlur(node: FieldNode): void {
    // What the server said of a value holds until the value changes.
    if (node.error) return
    node.setError(this.#check(node))
    if (node.error || !node.isDirty || !this.form.schema) return
    const { value } = node
    void this.validate().then((errors) => {
      const error = placeErrors(this.nodes, errors).placed.get(node)
      if (error && isEqual(node.value, value)) node.setError(error)
    })
  }

  /** An unticked box says "no" only to someone who sees it. */
  #isMadeUp(node: FieldNode): boolean {
    const { name, value, kind, nullable, blank } = node.field
    if (this.shows(node) || node.isDirty || kind === 'hidden' || nullable || blank) return false
    return value === undefined && getOwn(this.input.defaultValues, name) === undefined
  }

  #rearrange(): void {
    if (!this.#hasConditions || this.#isRearranging) return
    this.#isRearranging = true
    try {
      this.nodes = applyConditions(this.form, this.nodes)
    } finally {
      this.#isRearranging = false
    }
  }

  #check({ path, pointer, problem }: FieldNode): string | undefined {
    const root = this.nodes.find(({ field }) => field.name === path[0])
    if (problem || !root) return problem
    const errors = validateField(
      this.form,
      root.field,
      root.value,
      root.isDirty,
      this.settings.messages,
    )
    return errors.find((error) => error.pointer === pointer)?.message
  }
}
