import { useState, type ReactElement } from 'react'
import { AutoForm } from '../../components/form/index.js'
import { labelOfResource } from '../../components/labels.js'
import type { Form } from '../../model/form.js'
import type { Resource } from '../../model/resource.js'
import { useAdminMessages } from '../messages.js'
import { Dialog } from '../parts/dialog.js'
import { labelOfForm } from './form-label.js'
import { useCompletion } from './use-completion.js'

interface ConfirmActionProps {
  form: Form
  resource: Resource
  onClose: () => void
}

/** Asks before a deletion, and before any action that a single click would set off. */
export default function ConfirmAction({
  form,
  resource,
  onClose,
}: ConfirmActionProps): ReactElement {
  const messages = useAdminMessages()
  const { accept, complete } = useCompletion()
  const record = labelOfResource(resource) ?? messages.untitled
  const isDeletion = form.role === 'delete'
  // Enter in a field sends a form, so its warning has a step of its own.
  const hasInput = form.fields.some(({ kind }) => kind !== 'hidden')
  const [isWarning, setIsWarning] = useState(!!form.warning && hasInput)
  const finish = (result: Resource | undefined) => {
    onClose()
    complete(form, result)
  }

  return (
    <Dialog
      // Each step starts with the focus in its place.
      key={String(isWarning)}
      title={
        isDeletion ? messages.confirmDelete(record) : messages.confirmAction(form.title, record)
      }
      onClose={onClose}
    >
      {isDeletion && !hasInput && <p>{messages.cannotBeUndone}</p>}
      {form.warning && <p data-relkit="note">{form.warning}</p>}
      {isWarning ? (
        <div data-part="buttons">
          <button type="button" data-variant="danger" onClick={() => setIsWarning(false)}>
            {messages.proceed}
          </button>
          <button type="button" onClick={onClose}>
            {messages.dismiss}
          </button>
        </div>
      ) : (
        <AutoForm
          form={form}
          submitLabel={labelOfForm(form, messages)}
          onAccepted={accept}
          onSuccess={finish}
          onCancel={onClose}
        />
      )}
    </Dialog>
  )
}
