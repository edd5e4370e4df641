import {
  forwardRef,
  useEffect,
  useImperativeHandle,
  useRef,
  type FormHTMLAttributes,
  type ReactNode,
  type RefAttributes,
} from 'react'
import type { Form } from '../../model/form.js'
import type { JsonObject } from '../../model/json.js'
import type { FormOptions } from '../../react/form/form-store.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { useDirtyGuard } from '../../react/form/use-dirty-guard.js'
import { useFormStore } from '../../react/form/use-form-store.js'
import { useOutcome } from '../../react/form/use-outcome.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { useMessages } from '../../react/messages.js'
import type { Overloaded } from '../parts/overloaded.js'
import { Actions } from './actions.js'
import { NamedField } from './auto-field.js'
import { FieldList } from './field-list.js'
import { keepFocus } from './keep-focus.js'
import { LayoutContext, useLayout } from './layout.js'
import { Summary } from './summary.js'

export interface AutoFormProps<Values extends object = JsonObject>
  extends FormOptions<Values>, FormHTMLAttributes<HTMLFormElement> {
  /** `undefined` while it loads. */
  form: Form | undefined
  /** Shows only these, in this order. The others keep their values. */
  fields?: readonly string[]
  submitLabel?: string
  /** Adds a button that calls it. */
  onCancel?: () => void
  /** Called when the form gains or loses unsaved input, for a router's own guard. */
  onDirtyChange?: (isDirty: boolean) => void
}

/** A form from its description. Its `children` go between the fields and the buttons. */
export const AutoForm: Overloaded<
  (props: AutoFormProps<object> & RefAttributes<HTMLFormElement>) => ReactNode,
  AutoFormProps,
  HTMLFormElement
> = /* @__PURE__ */ forwardRef(function AutoForm(props: AutoFormProps<object>, ref) {
  const { form, defaultValues, optimistic, onAccepted, onSuccess, onNavigate, ...own } = props
  const { fields, submitLabel, onCancel, onDirtyChange, onSubmit, onReset, children, ...rest } = own
  const store = useFormStore(form, {
    defaultValues,
    optimistic,
    onAccepted,
    onSuccess,
    onNavigate,
  })
  const messages = useMessages(FORM_MESSAGES)
  const nodes = useSnapshot(store, () => store?.tree.nodes)
  const { layout, placed, shown } = useLayout(store, fields)
  const isListed = (name: string) => !placed.includes(name)
  const outcome = useOutcome(store)
  useDirtyGuard(store, onDirtyChange)

  const element = useRef<HTMLFormElement>(null)
  useImperativeHandle(ref, () => element.current as HTMLFormElement, [])
  // Set outside rendering, so that the first keystroke too renders only its field.
  useEffect(() => {
    const mark = () => element.current?.toggleAttribute('data-dirty', !!store?.tree.isDirty)
    mark()
    return store?.subscribe(mark)
  }, [store])

  return (
    <form
      data-relkit="form"
      data-role={store?.form.role}
      data-state={store ? (outcome.conflict ? 'conflict' : outcome.status) : 'loading'}
      data-empty={nodes?.every(({ field }) => field.kind === 'hidden') ? '' : undefined}
      aria-busy={!store || undefined}
      // Before scripts run, a `GET` would put what was typed, passwords too, in the address bar.
      method={store?.form.method === 'GET' ? undefined : 'post'}
      noValidate
      {...rest}
      ref={element}
      onSubmit={(event) => {
        onSubmit?.(event)
        if (event.defaultPrevented) return
        event.preventDefault()
        const pressed = (event.nativeEvent as SubmitEvent).submitter?.dataset.index
        void store?.submit({}, store.form.buttons?.[Number(pressed)])
      }}
      onMouseDown={(event) => {
        rest.onMouseDown?.(event)
        // The application's own buttons among the children need this too.
        if ((event.target as Element).closest('[type=submit], [type=reset]')) keepFocus(event)
      }}
      onReset={(event) => {
        onReset?.(event)
        if (!event.defaultPrevented) store?.reset()
        event.preventDefault()
      }}
    >
      {!store && <p role="status">{messages.formLoading}</p>}
      {store && <Summary store={store} outcome={outcome} shown={shown} />}
      {nodes && !fields && <FieldList nodes={nodes.filter(({ field }) => isListed(field.name))} />}
      {store &&
        [...new Set(fields)]
          .filter(isListed)
          .map((name) => <NamedField key={name} store={store} name={name} />)}
      <LayoutContext.Provider value={layout}>{children}</LayoutContext.Provider>
      {store && (
        <Actions
          store={store}
          status={outcome.status}
          submitLabel={submitLabel}
          onCancel={onCancel}
        />
      )}
    </form>
  )
})
