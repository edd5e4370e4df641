import { useEffect, useId, useLayoutEffect, useMemo, useState } from 'react'
import type { Form } from '../../model/form.js'
import { withoutQuery } from '../../model/url.js'
import { useClient, usePresentation } from '../context.js'
import { useMessages } from '../messages.js'
import { useIsHydrating } from '../use-is-hydrating.js'
import { FormStore, type FormOptions } from './form-store.js'
import { FORM_MESSAGES } from './messages.js'

// React 18 warns of layout effects on a server.
const useCommitEffect = typeof document === 'undefined' ? useEffect : useLayoutEffect

/** One store for as long as `form` means the same form, however often it is a new object. */
export function useFormStore(form: Form | undefined, options: FormOptions): FormStore | undefined {
  const client = useClient()
  const id = useId()
  const { locale } = usePresentation()
  const messages = useMessages(FORM_MESSAGES)
  const isHydrating = useIsHydrating()
  const settings = useMemo(
    () => ({ locale, messages, isHydrating }),
    [locale, messages, isHydrating],
  )
  const input = form && { form, settings, defaultValues: options.defaultValues }

  const [kept, keep] = useState(() => input && new FormStore(client, id, input))
  let store = kept
  if (input && (store?.client !== client || identify(store.form) !== identify(input.form))) {
    store = new FormStore(client, id, input)
    keep(store)
  }
  useCommitEffect(() => {
    if (input) store?.update(input, options)
  })
  // A form may go missing for a moment while its resource is described again.
  return form || store?.tree.isDirty ? store : undefined
}

function identify({ name, role, target, resource }: Form): string {
  // All the pages of a list carry the same form.
  const owner = role === 'create' || role === 'search' ? '' : resource?.url
  return [name, role, withoutQuery(target), owner].join(' ')
}
