import type { Client } from '../../client/client.js'
import { pressing, searchUrl, withChanges } from '../../client/writes/form-values.js'
import { isEqual } from '../../model/equal.js'
import { HttpError } from '../../model/errors/http-error.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import { ValidationError, type FieldError } from '../../model/errors/validation-error.js'
import type { Form, FormButton } from '../../model/form.js'
import { getOwn, setOwn, withoutUndefined, type JsonObject } from '../../model/json.js'
import { parsePointer } from '../../model/pointer.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import { compare, reloadForm, type Conflict, type ConflictField, type Side } from './conflict.js'
import { FormTree, type TreeInput } from './form-tree.js'
import { sendCorrecting } from './send-correcting.js'
import { isCopy, isSameVersion } from './same-form.js'
import { droppedFrom, unsavedErrors } from './unsaved.js'

export interface FormOptions<Values extends object = JsonObject> {
  /** Starting values. In an edit they count as changes. */
  defaultValues?: Values
  /** Shows an edit in every mounted hook at once, and takes it back if the write fails. */
  optimistic?: boolean
  /** Called before `onSuccess` if the server has only accepted the write, and is yet to carry it out. */
  onAccepted?: () => void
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
  isAccepted?: boolean
}

interface Sent extends Partial<Pick<Outcome, 'result' | 'isAccepted' | 'unplaced'>> {
  navigation?: [url: string, values: JsonObject]
}

type Result = Promise<Resource | undefined>

export const IDLE: Outcome = { status: 'idle', error: null, unplaced: [] }

/** All the state of one open form. It knows nothing of React. */
export class FormStore {
  readonly tree: FormTree
  outcome: Outcome = IDLE
  options: FormOptions<object> = {}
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
    public client: Client,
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
  update(client: Client, input: TreeInput | undefined, options: FormOptions<object>): void {
    this.client = client
    this.options = options
    if (!input) return
    const { settings, defaultValues } = this.tree.input
    const isOvertaken = this.#isBehind || this.form !== this.#given
    const form = isOvertaken && isSameVersion(input.form, this.#given) ? this.form : input.form
    const isRestyled = settings !== input.settings || !isEqual(defaultValues, input.defaultValues)
    this.#given = input.form
    if (!isCopy(form, this.form)) this.#follow({ ...input, form })
    else if (isRestyled && !this.#isBehind) this.tree.follow({ ...input, form })
    else this.tree.input = { ...input, form }
  }

  reset = (): void => {
    for (const node of this.tree.nodes) node.reset()
    if (!this.#isBehind) this.#start = { form: this.form, version: this.form.resource }
    this.#report(this.#sending ? this.outcome : IDLE)
  }

  /** Never rejects. While one submission is on its way, another call joins it. */
  submit(values: JsonObject = {}, button?: FormButton): Result {
    const extra: JsonObject = {}
    for (const [name, value] of Object.entries(withoutUndefined(values))) {
      const node = this.tree.find(name)
      if (node) node.setValue(value)
      else setOwn(extra, name, value)
    }
    return (this.#sending ??= this.#submit(extra, button))
  }

  async #submit(extra: JsonObject, button: FormButton | undefined): Result {
    this.#report({ ...IDLE, status: 'pending' })
    const sent = await sendCorrecting(this.tree, () => this.#send(extra, button)).catch(
      (error: Error) => this.#explain(error),
    )
    this.#sending = undefined
    if ('status' in sent) {
      this.#report(sent)
      return undefined
    }
    const { navigation, ...outcome } = sent
    this.#report({ ...IDLE, ...outcome, status: 'success' })
    if (sent.isAccepted) this.options.onAccepted?.()
    if (navigation) this.options.onNavigate?.(...navigation)
    else this.options.onSuccess?.(sent.result)
    return sent.result
  }

  async #send(extra: JsonObject, button: FormButton | undefined): Promise<Sent> {
    const { client, tree, options } = this
    // Built on the form from before the last save, a `PUT` would undo that save.
    const latest = this.#isBehind && (await reloadForm(client, this.form))
    if (latest) this.#follow({ ...tree.input, form: latest })

    const { form } = this
    const changes = { ...tree.changes(), ...extra }
    const entered = new Map(tree.nodes.map(({ field, value }) => [field.name, value]))
    const [request, pressed] = pressing(form, changes, button)
    const errors = await tree.validate(changes, request)
    if (errors.length > 0) throw new ValidationError(form.target, errors)
    tree.show([])
    if (request.method === 'GET' && options.onNavigate)
      return { navigation: [searchUrl(request, pressed), withChanges(form, changes)] }

    let isAccepted = false
    const result = await client.submit(form, changes, {
      button,
      optimistic: options.optimistic,
      basedOn: this.#start.version,
      onAccepted: () => (isAccepted = true),
    })
    if (request.method === 'GET') return { result }

    const unsaved = isAccepted ? [] : await unsavedErrors(client, tree, form, changes, result)
    // A new record is there all the same, and to call that a failure would have it made twice.
    if (form.role !== 'edit' || unsaved.length === 0) {
      this.#settle(form, entered, result)
      if (result) droppedFrom.set(result, unsaved)
      return { result, isAccepted, unplaced: unsaved }
    }
    for (const { pointer } of unsaved) entered.delete(parsePointer(pointer)[0] ?? '')
    this.#settle(form, entered, result)
    throw new UnsavedError(form.target, 'lacks some changes', unsaved)
  }

  /** Makes what was saved clean, and keeps what was typed while it was on its way. */
  #settle(sent: Form, entered: Map<string, unknown>, result: Resource | undefined): void {
    const { form, tree } = this
    const isEdit = form.role === 'edit'
    const isVersioned = form.role === 'action' && !!form.resource?.response?.headers.etag
    this.#isBehind = (isEdit || isVersioned) && isSameVersion(form, sent)
    const answer = result?.url === form.resource?.url ? result : undefined
    this.#start = { form, version: this.#isBehind ? answer : form.resource }
    for (const node of tree.nodes) {
      const { field } = node
      if (!entered.has(field.name)) continue
      const value = entered.get(field.name)
      const isShown = isEdit && this.#isBehind && !field.writeOnly && field.kind !== 'file'
      const initial = isShown ? value : tree.initialOf(field)
      const isSent = node.isDirty && !node.problem && isEqual(node.value, value)
      node.initial = initial
      if (isSent || !node.isActive) node.reset()
      else node.changed()
    }
  }

  async #explain(error: Error): Promise<Outcome> {
    const found = 'fieldErrors' in error ? (error.fieldErrors as FieldError[]) : []
    const unplaced = this.tree.show(found)
    const isConflict = error instanceof HttpError && [409, 412].includes(error.status)
    const conflict = isConflict ? await this.#findConflict(error) : undefined
    return { status: 'error', error, unplaced, conflict }
  }

  async #findConflict(error: HttpError): Promise<Conflict | undefined> {
    const start = this.#start.form
    const latest = await reloadForm(this.client, this.form, error).catch(() => undefined)
    // 409 also stands for a duplicate and the like, where the record itself has not changed.
    const hasChanged =
      error.status === 412 || !isEqual(latest?.resource?.data, start.resource?.data)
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
      (this.#isBehind && !isAsFull(version, input.form))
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

/** True if a save's answer tells of the record as a reading of it does, by a tag or by its values. */
function isAsFull(answer: Resource, { resource }: Form): boolean {
  const keysOf = (its: Resource | undefined) => Object.keys(its ? recordOf(its) : {})
  return !!answer.response?.headers.etag || isEqual(keysOf(answer), keysOf(resource))
}
