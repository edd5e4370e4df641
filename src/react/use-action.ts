import { useCallback, useRef, useState, type SyntheticEvent } from 'react'
import type { Client } from '../client/client.js'
import type { WriteOptions } from '../client/options.js'
import { viewForm, type FormView } from '../client/views/view-form.js'
import { HypermediaError } from '../model/errors/hypermedia-error.js'
import type { Form } from '../model/form.js'
import type { JsonObject } from '../model/json.js'
import type { Resource } from '../model/resource.js'
import { useClient, useSession } from './context.js'
import { useCacheView } from './use-cache-view.js'

export interface UseActionOptions {
  /** False asks the server nothing until `run`, so only a form at hand counts as available. */
  enabled?: boolean
}

type Result = Promise<Resource | undefined>

interface Outcome {
  status: 'idle' | 'pending' | 'error' | 'success'
  /** Why the last run failed, or else why the server could not be asked. */
  error: Error | null
}

export interface UseActionResult extends Outcome {
  /**
   * Submits the form. Give it to `onClick`, or call it with values. A failure shows in `error`, and
   * rejects for a caller that waits.
   */
  run: (values?: object | SyntheticEvent, options?: WriteOptions) => Result
  isAvailable: boolean
  /** True while the server is being asked whether it is available. */
  isDescribing: boolean
  /** For an `<AutoForm>`, where the action needs input. */
  form: Form | undefined
}

const IDLE: Outcome = { status: 'idle', error: null }

/** A button's state for one of a resource's forms, by name or role. */
export function useAction(
  resource: Resource | undefined,
  name: string,
  { enabled = true }: UseActionOptions = {},
): UseActionResult {
  const client = useClient()
  const [seen] = useCacheView<FormView>(
    useSession(),
    { look: (view) => viewForm(view, resource as Resource, name), isReady: () => true },
    { enabled: enabled && !!resource },
  )
  const isDescribing = seen.isKnown === false
  const found = seen.form ?? resource?.form(name)

  // A table gives a row's place to the next record, which must not inherit its state.
  const subject = resource?.url === undefined ? resource : `${name} ${resource.url}`
  // A reloaded row is described again, and its button must not blink meanwhile.
  const [known, setKnown] = useState({ subject, isAvailable: false })
  const isAvailable = isDescribing ? known.subject === subject && known.isAvailable : !!found
  if (known.subject !== subject || known.isAvailable !== isAvailable)
    setKnown({ subject, isAvailable })

  const [ended, setEnded] = useState({ subject, ...IDLE })
  const last = useRef<{ subject: unknown; result: Result; isPending: boolean }>(undefined)
  const run = useCallback<UseActionResult['run']>(
    (values, options) => {
      const isEvent = !!values && 'nativeEvent' in values
      if (isEvent) values.preventDefault()
      // A quick server answers between the two halves of a double click.
      const isRepeat = isEvent && (values.nativeEvent as UIEvent).detail > 1
      if (
        last.current &&
        (isRepeat || (last.current.isPending && last.current.subject === subject))
      )
        return last.current.result

      const result = perform(client, resource, name, isEvent ? {} : (values as JsonObject), options)
      const own = { subject, result, isPending: true }
      last.current = own
      const end = (outcome: Outcome) => {
        own.isPending = false
        if (last.current === own) setEnded({ subject, ...outcome })
      }
      setEnded({ subject, status: 'pending', error: null })
      result.then(
        () => end({ status: 'success', error: null }),
        (error: Error) => end({ status: 'error', error }),
      )
      return result
    },
    [client, resource, name, subject],
  )

  const { status, error } = ended.subject === subject ? ended : IDLE
  return {
    run,
    isAvailable,
    isDescribing,
    form: found,
    status,
    error: error ?? (status === 'idle' ? seen.error : undefined) ?? null,
  }
}

async function perform(
  client: Client,
  resource: Resource | undefined,
  name: string,
  values: JsonObject | undefined,
  options: WriteOptions | undefined,
): Result {
  if (!resource) throw new HypermediaError(`"${name}" cannot run, as its resource has not loaded`)
  const form = await client.findForm(resource, name, options)
  if (form) return client.submit(form, values, options)
  const { title, url } = resource
  throw new HypermediaError(
    `The server does not offer "${name}" for ${title ?? url ?? 'this'}`,
    url,
  )
}
