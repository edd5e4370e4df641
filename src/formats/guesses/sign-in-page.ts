import type { Form } from '../../model/form.js'
import type { Resource } from '../../model/resource.js'
import { withoutQuery } from '../../model/url.js'

const SIGN_IN_PATH =
  /\/(((wp|user|admin)[-_])?(log|sign)[-_]?(in|on)|sso|saml2?|cas|authorize|auth(enticate)?|sessions?\/new)(\.\w+)?\/?$/i
const MOST_FIELDS = 4

export function isSignInUrl(url: string): boolean {
  return SIGN_IN_PATH.test(withoutQuery(url))
}

/** A form that makes or changes an account has more fields, or asks for the password twice. */
export function isSignInForm({ fields, method }: Form): boolean {
  const shown = fields.filter(({ kind }) => kind !== 'hidden')
  const passwords = shown.filter(({ kind }) => kind === 'password')
  return method === 'POST' && passwords.length === 1 && shown.length <= MOST_FIELDS
}

export function hasSignInForm(page: Resource | undefined): boolean {
  return !!page && isPage(page) && page.forms().some(isSignInForm)
}

/** True for a whole HTML document, which a server's plain "OK" under that type is not. */
export function isPage({ response }: Pick<Resource, 'response'>): boolean {
  const { headers = {}, body = '' } = response ?? {}
  return /html/.test(headers['content-type'] ?? '') && /<(!doctype|html|title|form)\b/i.test(body)
}
