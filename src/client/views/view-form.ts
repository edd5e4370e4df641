import { hasGuessedUrl } from '../../formats/guesses/guessed-url.js'
import { isRiskyLink } from '../../formats/guesses/risky-links.js'
import type { Form } from '../../model/form.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { canLoadFull } from '../reads/get.js'
import type { CacheView } from './cache-view.js'

export interface FormView {
  /** False while the resource may yet turn out to have it. */
  isKnown: boolean
  form?: Form
  error?: Error
}

/** `findForm`, as far as the cache can take it now. */
export function viewForm(view: CacheView, resource: Resource, name: string): FormView {
  const own = resource.form(name)
  if (own) return { isKnown: true, form: own }

  const isLocated = resource.url !== undefined && !hasGuessedUrl(resource)
  const located = isLocated ? resource : view.awaitDescribed(resource, 'everything')
  const full = located && (isSafeToLoad(located) ? view.read(located.url) : { resource: located })
  const record = full?.resource ?? (full?.error && located)
  const described = record && view.awaitDescribed(record, 'everything')
  const form = described?.form(name)
  const error = described && !form ? (full?.error ?? described.describeError) : undefined
  return { isKnown: !!described, form, error }
}

/** A row's `url` may be a value that names another record, whose forms it would then get. */
function isSafeToLoad(row: Resource): row is Resource & { url: string } {
  return (
    canLoadFull(row) &&
    !hasGuessedUrl(row) &&
    !internalsOf(row).reading.isUnconfirmed &&
    !isRiskyLink({ rel: '', href: row.url })
  )
}
