import type { Client } from '../../client/client.js'
import { pressing, searchUrl, withChanges } from '../../client/writes/form-values.js'
import { isEqual } from '../../model/equal.js'
import { HttpError } from '../../model/errors/http-error.js'
import { ValidationError, type FieldError } from '../../model/errors/validation-error.js'
import type { Form, FormButton } from '../../model/form.js'
import { getOwn, withoutUndefined, type JsonObject } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { compare, reloadForm, type Conflict, type ConflictField, type Side } from './conflict.js'
import { FormTree, type TreeInput } from './form-tree.js'

export interface FormOptions {
  /** Starting values. In an edit they count as changes. */
  defaultValues?: JsonObject
  /** Shows an edit in every mounted hook at once, and takes it back if the write fails. */
  optimistic?: boolean
  onSuccess?: (result: Resource | undefined) => void
  /** If given, a valid `GET` form sends nothing, and hands over the URL that it leads to. */
  onNavigate?: (url: string, values: JsonObject) => void
}

/** How the last submission went. Typing does not change it. */
export interface Outcome {
  status: 'idle' | 'pending' | 'error' | 'success'
  error: Error | null
  /** The errors that no field shows. */
  unplaced: FieldError[]
  conflict?: Conflict
  result?: Resource
}

type Result = Promise<Resource | undefined>

export const IDLE: Outcome = { status: 'idle', error: null, unplaced: [] }

/** All the state of one open form. It knows nothing of React. */
export class FormStore {
  readonly tree: FormTree
  outcome: Outcome = IDLE
  options: FormOptions = {}
  revision = 0
  /** The form that the application last gave, which a reload may have overtaken. */
  #given: Form
  /** The form that the user began to edit, and the version that `If-Match` names. */
  #start: { form: Form; version: Resource | undefined }
  /** True from a save until a form arrives that has it. */
  #isBehind = false
  #sending: Result | undefined
  readonly #listeners = new Set<() => void>()

  constructor(
    readonly client: Client,
    id: string,
    input: TreeInput,
  ) {
    this.#given = input.form
    this.#start = { form: input.form, version: input.form.resource }
    this.tree = new FormTree(id, input, () => this.#notify())
  }

  get form(): Form {
    return this.tree.input.form
  }

  subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  /** Takes in what a render was given. */
  update(input: TreeInput, options: FormOptions): void {
    this.options = options
    const { settings, defaultValues } = this.tree.input
    const [was, is] = [this.#given.resource, input.form.resource]
    const isOvertaken = this.#isBehind || this.form !== this.#given
    const isSameVersion =
      input.form === this.#given || (!!is?.response && is.response === was?.response)
    const form = isOvertaken && isSameVersion ? this.form : input.form
    this.#given = input.form
    if (form !== this.form) this.#follow({ ...input, form })
    else if (this.#isBehind) this.tree.input = { ...input, form }
    else if (settings !== input.settings || !isEqual(defaultValues, input.defaultValues))
      this.tree.follow({ ...input, form })
  }

  reset = (): void => {
    for (const node of this.tree.nodes) node.reset()
    if (!this.#isBehind) this.#start = { form: this.form, version: this.form.resource }
    this.#report(this.#sending ? this.outcome : IDLE)
  }

  /** Never rejects. While one submission is on its way, another call joins it. */
  submit(values: JsonObject = {}, button?: FormButton): Result {
    this.#sending ??= this.#submit(withoutUndefined(values), button)
    return this.#sending
  }

  async #submit(values: JsonObject, button: FormButton | undefined): Result {
    const { tree } = this
    for (const [name, value] of Object.entries(values)) tree.find(name)?.setValue(value)
    const extra = Object.entries(values).filter(([name]) => !tree.find(name))
    const changes = { ...tree.changes(), ...Object.fromEntries(extra) }
    const entered = new Map(tree.nodes.map(({ field, value }) => [field.name, value]))
    const { form } = this
    this.#report({ ...IDLE, status: 'pending' })

    let result: Resource | undefined
    const [request, pressed] = pressing(form, changes, button)
    const navigate = request.method === 'GET' ? this.options.onNavigate : undefined
    try {
      const errors = await tree.validate(changes, request)
      tree.show(errors)
      if (errors.length > 0) throw new ValidationError(form.target, errors)
      if (!navigate) result = await this.#send(changes, button)
    } catch (error) {
      const outcome = await this.#explain(error as Error)
      this.#sending = undefined
      this.#report(outcome)
      return undefined
    }
    this.#sending = undefined
    if (request.method !== 'GET') this.#settle(form, entered, result)
    this.#report({ ...IDLE, status: 'success', result })
    if (navigate) navigate(searchUrl(request, pressed), withChanges(form, changes))
    else this.options.onSuccess?.(result)
    return result
  }

  async #send(changes: JsonObject, button: FormButton | undefined): Result {
    // Built on the form from before the last save, a `PUT` would undo that save.
    const form = (this.#isBehind && (await reloadForm(this.client, this.form))) || this.form
    const { optimistic } = this.options
    return this.client.submit(form, changes, { button, optimistic, basedOn: this.#start.version })
  }

  /** Makes what was sent clean, and keeps what was typed while it was on its way. */
  #settle(sent: Form, entered: Map<string, unknown>, result: Resource | undefined): void {
    const { form, tree } = this
    const isEdit = form.role === 'edit'
    this.#isBehind = isEdit && form.resource?.response === sent.resource?.response
    const answer = result?.url === form.resource?.url ? result : undefined
    this.#start = { form, version: this.#isBehind ? answer : form.resource }
    for (const node of tree.nodes) {
      const { field } = node
      const value = entered.get(field.name)
      const isShown = this.#isBehind && !field.writeOnly && field.kind !== 'file'
      const initial = isShown ? value : tree.initialOf(field)
      if (!isEqual(node.value, value)) node.initial = initial
      else if (node.isDirty) {
        node.initial = initial
        node.reset()
      }
    }
  }

  async #explain(error: Error): Promise<Outcome> {
    const found =
      error instanceof HttpError || error instanceof ValidationError ? error.fieldErrors : []
    const unplaced = this.tree.show(found)
    const isConflict = error instanceof HttpError && [409, 412].includes(error.status)
    const conflict = isConflict ? await this.#findConflict(error.status) : undefined
    return { status: 'error', error, unplaced, conflict }
  }

  async #findConflict(status: number): Promise<Conflict | undefined> {
    const start = this.#start.form
    const latest = await reloadForm(this.client, this.form).catch(() => undefined)
    // 409 also stands for a duplicate and the like, where the record itself has not changed.
    const hasChanged = status === 412 || !isEqual(latest?.resource?.data, start.resource?.data)
    if (!latest || !hasChanged) return undefined
    const fields = latest.role === 'edit' ? compare(this.tree, start, latest) : []
    this.#follow({ ...this.tree.input, form: latest })
    return { fields, resolve: (choices = {}) => this.#resolve(latest, fields, choices) }
  }

  #resolve(latest: Form, fields: ConflictField[], choices: Record<string, Side>): Result {
    for (const { field, mine, theirs, suggested } of fields) {
      const node = this.tree.find(field.name)
      if ((getOwn(choices, field.name) ?? suggested) === 'theirs') node?.setValue(theirs)
      else if (!node?.isDirty) node?.setValue(mine)
    }
    this.#start = { form: latest, version: latest.resource }
    return this.submit()
  }

  #follow(input: TreeInput): void {
    const { version } = this.#start
    // An embedded copy, or a save that was answered without one, has no version to hold on to.
    if (
      !this.tree.isDirty ||
      !version?.response ||
      (this.#isBehind && !version.response.headers.etag)
    )
      this.#start = { form: input.form, version: input.form.resource }
    else if (this.#isBehind) this.#start = { form: input.form, version }
    this.#isBehind = false
    this.tree.follow(input)
  }

  #report(outcome: Outcome): void {
    this.outcome = outcome
    this.#notify()
  }

  #notify(): void {
    this.revision++
    for (const listener of this.#listeners) listener()
  }
}
