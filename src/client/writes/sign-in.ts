import { hasSignInForm, isSignInForm, isSignInUrl } from '../../formats/guesses/sign-in-page.js'
import { UnsavedError } from '../../model/errors/unsaved-error.js'
import type { Form } from '../../model/form.js'
import { recordOf } from '../../model/record.js'
import type { Resource } from '../../model/resource.js'
import type { Reply } from './answer.js'

export function signInNeeded(url: string, at: string): UnsavedError {
  return new UnsavedError(url, `was not saved: the server asks to sign in at ${at}`)
}

/** True if a write's answer is a place to sign in, where it would not have led had it worked. */
export function asksToSignIn(reply: Reply, form: Form | undefined): boolean {
  const { record, result, url, isDiverted } = reply
  if (/(log|sign)[-_]?(out|off)/i.test(url)) return false
  if (isSignInUrl(url)) return isDiverted && hasSignInForm(result)
  // To register and to change a password lead there too. Only a sign-in that comes back has failed.
  if (form?.fields.some(({ kind }) => kind === 'password')) {
    const isSame = (its: Form) => isSignInForm(its) && its.target === form.target
    return isDiverted && isSignInForm(form) && !!result?.forms().some(isSame)
  }
  const wasRedirected = record.url !== url
  if (wasRedirected && isSignInUrl(record.url) && !isRecord(result)) return true
  // A site may have a place to sign in on every page, the one with the form included.
  const isNew = hasSignInForm(result) && !hasSignInForm(form?.resource)
  return isNew && (wasRedirected || record.status === 200)
}

/** A page of a site may well be called "login". */
function isRecord(result: Resource | undefined): boolean {
  const isJson = /json/.test(result?.response?.headers['content-type'] ?? '')
  return !!result && isJson && (recordOf(result).id ?? result.title) !== undefined
}
