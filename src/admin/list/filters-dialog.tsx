import type { ReactElement } from 'react'
import { AutoForm } from '../../components/form/index.js'
import type { Field } from '../../model/field.js'
import type { Form } from '../../model/form.js'
import type { UseListResult } from '../../react/use-list.js'
import { useAdminMessages } from '../messages.js'
import { Dialog } from '../parts/dialog.js'
import { useNavigation } from '../routing/navigation.js'

interface FiltersDialogProps {
  list: UseListResult
  fields: Field[]
  onClose: () => void
}

export default function FiltersDialog({ list, fields, onClose }: FiltersDialogProps): ReactElement {
  const messages = useAdminMessages()
  const { route } = useNavigation()
  const values = list.state.filters ?? {}
  const form: Form = {
    name: 'filters',
    title: messages.moreFilters,
    role: 'search',
    method: 'GET',
    target: route.url,
    templated: false,
    contentType: 'application/x-www-form-urlencoded',
    resource: list.resource,
    fields: fields.map((field) => ({ ...field, required: false, value: values[field.name] })),
  }
  const cleared = Object.fromEntries(fields.map(({ name }) => [name, undefined]))

  return (
    <Dialog title={messages.moreFilters} onClose={onClose}>
      <AutoForm
        form={form}
        submitLabel={messages.applyFilters}
        onCancel={onClose}
        onNavigate={(_url, chosen) => {
          onClose()
          list.setFilters({ ...values, ...cleared, ...chosen })
        }}
      />
    </Dialog>
  )
}
