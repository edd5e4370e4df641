import { useContext, type ReactElement } from 'react'
import type { Form } from '../../model/form.js'
import type { FormStore } from '../../react/form/form-store.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { useMessages } from '../../react/messages.js'
import { useCommitEffect } from '../../react/use-commit-effect.js'
import { useResource } from '../../react/use-resource.js'
import { FieldList } from './field-list.js'
import { LayoutContext } from './layout.js'

export interface AutoFieldProps {
  /** The name of one of the form's fields. */
  name: string
}

/** One field of the `<AutoForm>` around it, here and nowhere else. */
export function AutoField({ name }: AutoFieldProps): ReactElement | null {
  const layout = useContext(LayoutContext)
  useCommitEffect(() => layout?.place(name), [layout, name])
  if (!layout) throw new Error(`<AutoField name="${name}"> needs an <AutoForm> around it`)
  return layout.store ? <NamedField store={layout.store} name={name} /> : null
}

export function NamedField({ store, name }: { store: FormStore; name: string }): ReactElement {
  const nodes = useSnapshot(store, () => store.tree.nodes)
  const named = nodes.filter(({ field }) => field.name === name)
  return named[0] ? <FieldList nodes={named} /> : <UnknownField form={store.form} name={name} />
}

/** Shown and not thrown: a server may take a field away, and the others must go on working. */
function UnknownField({ form, name }: { form: Form; name: string }): ReactElement | null {
  const messages = useMessages(FORM_MESSAGES)
  const { resource, fields } = form
  // A description that is on its way may yet bring the field.
  const { isDescribing } = useResource(resource, { enabled: !!resource, describe: true })
  if (isDescribing) return null
  const names = fields.map((field) => field.name)
  return (
    <div role="alert" data-relkit="field-error" data-name={name}>
      {messages.unknownField(name, names)}
    </div>
  )
}
