import { useEffect, useState, type ReactElement } from 'react'
import { AutoForm } from '../../components/form/index.js'
import { labelOfResource, singular } from '../../components/labels.js'
import { Scroller } from '../../components/parts/scroller.js'
import { ResourceTable } from '../../components/table/resource-table.js'
import type { Form } from '../../model/form.js'
import type { Resource } from '../../model/resource.js'
import ConfirmAction from '../actions/confirm-action.js'
import { labelOfForm } from '../actions/form-label.js'
import { useCompletion } from '../actions/use-completion.js'
import { useAdminMessages } from '../messages.js'
import { useNavigation } from '../routing/navigation.js'
import { Page } from '../shell/page.js'
import { useSections } from '../use-sections.js'
import { Details } from './details.js'
import { ErrorScreen } from './error-screen.js'

interface FormScreenProps {
  name: string
  resource: Resource | undefined
  error: Error | null
  /** True while the resource may yet turn out to have the form. */
  isLoading: boolean
  onRetry: () => unknown
}

export default function FormScreen({
  name,
  resource,
  error,
  isLoading,
  onRetry,
}: FormScreenProps): ReactElement {
  const messages = useAdminMessages()
  const { route, root, go, setDirty } = useNavigation()
  const { current } = useSections()
  const { accept, complete } = useCompletion()
  const [answer, setAnswer] = useState<Resource>()
  useEffect(() => () => setDirty(false), [setDirty])

  // Once shown, a form stays: a failed refresh or a new sign-in must not cost what was typed.
  const offered = resource && !resource.partial ? resource.form(name) : undefined
  const [kept, setKept] = useState(offered)
  if (offered && offered !== kept) setKept(offered)
  const form = offered ?? kept
  if (!form && error) return <ErrorScreen error={error} onRetry={onRetry} />

  const owner = form?.resource ?? resource
  const ownerLabel =
    (owner?.items && current?.label) || (owner && labelOfResource(owner)) || messages.untitled
  const finish = (result: Resource | undefined) => {
    if (!form) return
    // An answer with no URL, such as a report or a new token, can be seen nowhere but here.
    const isOnlyHere =
      form.role !== 'edit' && result?.url === undefined && !!result?.properties.length
    if (form.role !== 'create' && (isOnlyHere || form.method === 'GET')) setAnswer(result)
    else complete(form, result)
  }
  const isMissing = !form && resource !== undefined && !isLoading

  return (
    <Page
      title={
        form ? titleOf(form, ownerLabel, messages) : isMissing ? messages.errorNotFound : undefined
      }
      parent={
        owner && route.url !== root ? { label: ownerLabel, to: { url: route.url } } : undefined
      }
    >
      <div data-relkit="card" data-size="form">
        {isMissing ? (
          <p>{messages.formMissing}</p>
        ) : form?.warning && owner ? (
          <ConfirmAction form={form} resource={owner} onClose={() => go({ url: route.url })} />
        ) : (
          <AutoForm
            form={form}
            submitLabel={form?.role === 'action' && !form.buttons ? form.title : undefined}
            onAccepted={accept}
            onSuccess={finish}
            onCancel={() => go({ url: route.url })}
            onDirtyChange={(isDirty) => setDirty(isDirty && form?.method !== 'GET')}
            onNavigate={form && isNavigation(form) ? (url) => go({ url }) : undefined}
          />
        )}
      </div>
      {answer?.items && (
        <Scroller label={form?.title ?? ownerLabel}>
          <ResourceTable items={answer.items} />
        </Scroller>
      )}
      {answer && <Details resource={answer} showsEmpty={!answer.items} />}
    </Page>
  )
}

/** A search is a screen of its own, unless that would put a password in the address bar. */
function isNavigation({ method, role, fields }: Form): boolean {
  // A screen is loaded again unasked, which an action must never be.
  return method === 'GET' && role !== 'action' && fields.every(({ kind }) => kind !== 'password')
}

function titleOf(form: Form, owner: string, messages: ReturnType<typeof useAdminMessages>): string {
  if (form.role === 'edit') return messages.editTitle(owner)
  const label = labelOfForm(form, messages)
  return label === messages.createRecord ? messages.newRecord(singular(owner)) : label
}
