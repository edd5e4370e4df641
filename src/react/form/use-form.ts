import { useCallback, useRef, type SyntheticEvent } from 'react'
import { isEqual } from '../../model/equal.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import type { Form, FormButton } from '../../model/form.js'
import type { JsonObject } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { isSameList, useStable } from '../use-stable.js'
import type { Conflict } from './conflict.js'
import { formFieldsOf, type FormField } from './form-field.js'
import type { FormOptions, FormStore, Outcome } from './form-store.js'
import { ValueNode } from './nodes/value-node.js'
import { useDirtyGuard } from './use-dirty-guard.js'
import { useFormStore } from './use-form-store.js'
import { useOutcome } from './use-outcome.js'
import { useSnapshot } from './use-snapshot.js'

export type UseFormOptions<Values extends object = JsonObject> = FormOptions<Values>

export interface UseFormResult {
  /** Empty while there is no form. */
  fields: FormField[]
  /**
   * Validates and sends. Give it to `onSubmit`, or call it with values to set first, or with none.
   * It never rejects: a failure shows in `status`, `error` and `errors`.
   */
  submit: (values?: object | SyntheticEvent, button?: FormButton) => Promise<Resource | undefined>
  reset: () => void
  status: Outcome['status']
  /** Every error on show, the server's included. */
  errors: FieldError[]
  /** Why the last submission failed. */
  error: Error | null
  isDirty: boolean
  conflict: Conflict | undefined
  /** What the last submission led to. */
  result: Resource | undefined
}

const DOUBLE_CLICK = 500

/** The state of a form, for markup of your own. `form` may be `undefined` while it loads. */
export function useForm(
  form: Form | undefined,
  options: UseFormOptions<object> = {},
): UseFormResult {
  const store = useFormStore(form, options)
  useSnapshot(store, () => store?.revision)
  const { status, error, unplaced, conflict, result } = useOutcome(store)
  useDirtyGuard(store)

  const lastEvent = useRef(-Infinity)
  const submit = useCallback<UseFormResult['submit']>(
    async (values, button) => {
      if (!isEvent(values)) return store?.submit(values as JsonObject | undefined, button)
      values.preventDefault()
      if (!store) return undefined
      readUncontrolled(store, values.currentTarget)
      // A quick server answers between the two halves of a double click.
      const isRepeat = values.timeStamp - lastEvent.current < DOUBLE_CLICK
      lastEvent.current = values.timeStamp
      const isDone = store.outcome.status === 'success' && !store.tree.isDirty
      return isRepeat && isDone && store.form.method !== 'GET'
        ? store.outcome.result
        : store.submit({}, button)
    },
    [store],
  )
  const reset = useCallback(() => store?.reset(), [store])

  const shown = (store?.tree.all() ?? []).flatMap((node) =>
    node.error ? { pointer: node.pointer, message: node.error } : [],
  )
  return {
    fields: useStable(formFieldsOf(store?.tree.nodes ?? []), isSameList),
    submit,
    reset,
    status,
    errors: useStable([...shown, ...unplaced], isEqual),
    error,
    isDirty: store?.tree.isDirty ?? false,
    conflict,
    result,
  }
}

function isEvent(value: object | undefined): value is SyntheticEvent {
  return typeof (value as Partial<SyntheticEvent> | undefined)?.preventDefault === 'function'
}

/** An input that has a field's name, and none of its `inputProps`, is read when it is submitted. */
function readUncontrolled({ tree }: FormStore, form: EventTarget): void {
  if (!(form instanceof HTMLFormElement)) return
  for (const node of tree.nodes) {
    const input = form.elements.namedItem(node.field.name)
    const isText = input instanceof HTMLInputElement || input instanceof HTMLTextAreaElement
    if (!isText || input.id === node.id || !(node instanceof ValueNode)) continue
    if (input.type === 'checkbox') {
      const { checked, defaultChecked } = input as HTMLInputElement
      if (checked !== defaultChecked) node.setValue(checked)
    } else if (
      input.type !== 'file' &&
      input.value !== input.defaultValue.replace(/\r\n?/g, '\n')
    ) {
      node.setText(input.value)
    }
  }
}
