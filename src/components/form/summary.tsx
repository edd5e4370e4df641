import type { ReactElement } from 'react'
import { HttpError } from '../../model/errors/http-error.js'
import { NetworkError } from '../../model/errors/network-error.js'
import { TimeoutError } from '../../model/errors/timeout-error.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import type { FormStore, Outcome } from '../../react/form/form-store.js'
import { FORM_MESSAGES, type FormMessages } from '../../react/form/messages.js'
import { errorsOutside } from '../../react/form/place-errors.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { useMessages } from '../../react/messages.js'
import { ConflictView } from './conflict-view.js'

interface SummaryProps {
  store: FormStore
  outcome: Outcome
  /** The names of the fields on show, unless all are. */
  shown: string[] | undefined
}

/** What went wrong, as far as no field shows it. */
export function Summary({ store, outcome, shown }: SummaryProps): ReactElement | null {
  const messages = useMessages(FORM_MESSAGES)
  const { error, unplaced, conflict } = outcome
  // A field that is left out may come into view, or lose its error, with no new outcome.
  useSnapshot(store, () => errorsOutside(store.tree.nodes, shown).join())
  const id = `${store.tree.id}-summary`
  if (conflict) return <ConflictView id={id} conflict={conflict} />

  const homeless = [
    ...unplaced.map(({ message }) => message),
    ...(error ? errorsOutside(store.tree.nodes, shown) : []).map((its) => messages.notShown(its)),
  ]
  if ((!error || error instanceof ValidationError) && homeless.length === 0) return null
  const lines = [error && detailOf(error), ...homeless].filter(Boolean)
  return (
    <div id={id} role="alert" tabIndex={-1} data-relkit="form-summary">
      <p>{error ? headlineOf(error, messages) : messages.formCreatedInPart}</p>
      {lines.length > 0 && (
        <ul>
          {lines.map((line, index) => (
            <li key={index}>{line}</li>
          ))}
        </ul>
      )}
    </div>
  )
}

function headlineOf(error: Error, messages: FormMessages): string {
  if (error instanceof HttpError) return messages.formRefused
  if (error instanceof UnsavedError && error.fieldErrors[0]) return messages.formUnsaved
  if (error instanceof UnsavedError) return messages.formRefused
  if (!(error instanceof NetworkError || error instanceof TimeoutError)) return messages.formFailed
  return navigator.onLine === false ? messages.formOffline : messages.formUnanswered
}

function detailOf(error: Error): string | undefined {
  if (error instanceof ValidationError) return undefined
  if (error instanceof UnsavedError && error.fieldErrors[0] && !error.cause) return undefined
  if (!(error instanceof HttpError)) return error.message
  if (error.fieldErrors.some(({ message }) => message === error.detail)) return undefined
  return error.detail ?? (error.fieldErrors.length > 0 ? undefined : error.message)
}
