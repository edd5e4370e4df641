import { useId, useMemo, useState } from 'react'
import type { Client } from '../../client/client.js'
import { adopt } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import type { JsonObject } from '../../model/json.js'
import { useClient, usePresentation } from '../context.js'
import { useMessages } from '../messages.js'
import { useCommitEffect } from '../use-commit-effect.js'
import { useIsHydrating } from '../use-is-hydrating.js'
import { FormStore, type FormOptions } from './form-store.js'
import { FORM_MESSAGES } from './messages.js'
import { identify } from './same-form.js'

/** One store for as long as `form` means the same form, however often it is a new object. */
export function useFormStore(
  form: Form | undefined,
  options: FormOptions<object>,
): FormStore | undefined {
  const client = useClient()
  const id = useId()
  const { locale } = usePresentation()
  const messages = useMessages(FORM_MESSAGES)
  const isHydrating = useIsHydrating()
  const settings = useMemo(
    () => ({ locale, messages, isHydrating }),
    [locale, messages, isHydrating],
  )
  const defaultValues = options.defaultValues as JsonObject | undefined
  const input = form && { form: adopt(form), settings, defaultValues }

  const [kept, keep] = useState(() => input && new FormStore(client, id, input))
  let store = kept
  if (
    input &&
    !(store && isSameApi(store, client) && identify(store.form) === identify(input.form))
  ) {
    store = new FormStore(client, id, input)
    keep(store)
  }
  useCommitEffect(() => {
    if (store && isSameApi(store, client)) store.update(client, input, options)
  })
  // A form may go missing for a moment while its resource is described again.
  return form || (store && isSameApi(store, client) && store.tree.isDirty) ? store : undefined
}

/** Signing in after a refused save brings a new client, and must not cost what was typed. */
function isSameApi(store: FormStore, client: Client): boolean {
  return store.client === client || (store.tree.isDirty && store.client.root === client.root)
}
