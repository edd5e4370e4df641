import type { MouseEvent, ReactElement } from 'react'
import type { Form } from '../../model/form.js'
import type { FormStore, Outcome } from '../../react/form/form-store.js'
import { FORM_MESSAGES, type FormMessages } from '../../react/form/messages.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { useMessages } from '../../react/messages.js'
import { keepFocus } from './keep-focus.js'

interface ActionsProps {
  store: FormStore
  status: Outcome['status']
  submitLabel: string | undefined
  onCancel: (() => void) | undefined
}

export function Actions({ store, status, submitLabel, onCancel }: ActionsProps): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const form = useSnapshot(store, () => store.form)
  const isDone = useSnapshot(store, () => store.outcome.status === 'success' && !store.tree.isDirty)
  const labels = form.buttons?.length
    ? form.buttons.map(({ label }) => label)
    : [labelOf(form, messages)]
  const saved = form.role === 'edit' ? messages.formSaved : messages.formSent
  const done = store.outcome.isAccepted ? messages.formAccepted : saved
  const progress = status === 'pending' ? messages.formSending : isDone && done

  return (
    <div data-relkit="form-actions">
      {labels.map((label, index) => (
        <button
          key={index}
          type="submit"
          data-index={index}
          data-variant={form.role === 'delete' ? 'danger' : index === 0 ? 'primary' : undefined}
          // A disabled button would lose the focus.
          aria-disabled={status === 'pending' || undefined}
          onClick={ignoreSecondClick}
        >
          {(index === 0 && submitLabel) || label}
        </button>
      ))}
      {onCancel && (
        <button type="button" onMouseDown={keepFocus} onClick={() => onCancel()}>
          {messages.cancel}
        </button>
      )}
      <span data-relkit="form-status" aria-live="polite">
        {form.method !== 'GET' && progress}
      </span>
    </div>
  )
}

function labelOf({ role }: Form, messages: FormMessages): string {
  const { submit, submitCreate, submitDelete, submitEdit, submitSearch } = messages
  return {
    action: submit,
    create: submitCreate,
    delete: submitDelete,
    edit: submitEdit,
    search: submitSearch,
  }[role]
}

/** A quick server answers between the two halves of a double click. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1) event.preventDefault()
}
