import { useState, type ReactElement } from 'react'
import type { Form } from '../../model/form.js'
import type { Resource } from '../../model/resource.js'
import { useAdminMessages } from '../messages.js'
import { Icon } from '../parts/icon.js'
import { onDemand } from '../parts/on-demand.js'
import { RouteLink } from '../routing/links.js'
import { useNavigation } from '../routing/navigation.js'
import { ActionMenu } from './action-menu.js'
import { labelOfForm } from './form-label.js'

interface ActionsProps {
  resource: Resource
  /** The search that a list shows in its toolbar. */
  except?: Form
}

const ConfirmAction = onDemand(() => import('./confirm-action.js'))
const ORDER: Form['role'][] = ['delete', 'search', 'action', 'edit', 'create']

/** A button for each thing that the server offers to do with a resource now. */
export function Actions({ resource, except }: ActionsProps): ReactElement {
  const messages = useAdminMessages()
  const { route } = useNavigation()
  const [confirming, setConfirming] = useState<Form>()
  const forms = offeredForms(resource).filter((form) => form !== except)
  const grouped = forms.filter(({ group }) => group !== undefined)

  const control = (form: Form, index: number) => {
    const label = labelOfForm(form, messages)
    const hasInput = form.fields.some(({ kind }) => kind !== 'hidden')
    const isHarmful = form.role === 'delete' || !!form.warning
    if (isHarmful || (!hasInput && form.method !== 'GET')) {
      return (
        <button
          key={index}
          type="button"
          data-variant={isHarmful ? 'danger' : undefined}
          onClick={() => setConfirming(form)}
        >
          {label}
        </button>
      )
    }
    const isPrimary = form === forms.at(-1) && (form.role === 'edit' || form.role === 'create')
    return (
      <RouteLink
        key={index}
        to={{ url: route.url, form: form.name }}
        data-variant={isPrimary ? 'primary' : 'plain'}
      >
        {form.role === 'create' && <Icon name="plus" />}
        {label}
      </RouteLink>
    )
  }

  return (
    <>
      {grouped.length > 0 && <ActionMenu forms={grouped}>{control}</ActionMenu>}
      {forms.filter(({ group }) => group === undefined).map(control)}
      {confirming && (
        <ConfirmAction
          form={confirming}
          resource={resource}
          onClose={() => setConfirming(undefined)}
        />
      )}
    </>
  )
}

/** Of several ways to edit, the one that sends only the changes. */
function offeredForms(resource: Resource): Form[] {
  const forms = resource.forms()
  const edits = forms.filter(({ role }) => role === 'edit')
  const widest = Math.max(...edits.map(({ fields }) => fields.length))
  const complete = edits.filter(({ fields }) => fields.length === widest)
  const edit = complete.find(({ method }) => method === 'PATCH') ?? complete[0]
  return forms
    .filter((form) => form.role !== 'edit' || form === edit)
    .sort((a, b) => ORDER.indexOf(a.role) - ORDER.indexOf(b.role))
}
