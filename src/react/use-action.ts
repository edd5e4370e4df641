import { useCallback, useRef, useState, type SyntheticEvent } from 'react'
import type { Client } from '../client/client.js'
import type { WriteOptions } from '../client/options.js'
import { viewForm, type FormView } from '../client/views/view-form.js'
import { isEqual } from '../model/equal.js'
import { HypermediaError } from '../model/errors/hypermedia-error.js'
import type { Form } from '../model/form.js'
import type { JsonObject } from '../model/json.js'
import type { Resource } from '../model/resource.js'
import { identityOf } from '../model/sightings.js'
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

interface Run {
  subject: unknown
  values: JsonObject
  result: Result
  isPending: boolean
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
  const subject = resource?.url === undefined ? resource : `${name} ${identityOf(resource)}`
  // A reloaded row is described again, and its button must not blink meanwhile.
  const [known, setKnown] = useState({ subject, isAvailable: false })
  const isAvailable = isDescribing ? known.subject === subject && known.isAvailable : !!found
  if (known.subject !== subject || known.isAvailable !== isAvailable)
    setKnown({ subject, isAvailable })

  const [ended, setEnded] = useState({ subject, ...IDLE })
  const last = useRef<Run>(undefined)
  const run = useCallback<UseActionResult['run']>(
    (given, options) => {
      const event = eventOf(given)
      event?.preventDefault()
      const before = last.current?.subject === subject ? last.current : undefined
      // A quick server answers between the two halves of a double click, and the rows move up.
      if (((event as UIEvent | undefined)?.detail ?? 0) > 1)
        return before?.result ?? Promise.resolve(undefined)
      const values = ((!event && given) || {}) as JsonObject
      if (before?.isPending && isEqual(before.values, values)) return before.result

      const send = () => perform(client, resource, name, values, options)
      const result = before?.isPending ? before.result.then(send, send) : send()
      const own = { subject, values, result, isPending: true }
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

function eventOf(given: object | undefined): Event | undefined {
  const event = given && 'nativeEvent' in given ? given.nativeEvent : given
  // Not `instanceof`, as it may come from another window.
  return typeof (event as Event | undefined)?.preventDefault === 'function'
    ? (event as Event)
    : undefined
}

async function perform(
  client: Client,
  resource: Resource | undefined,
  name: string,
  values: JsonObject,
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
