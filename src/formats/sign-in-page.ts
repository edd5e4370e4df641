import type { Form } from '../model/form.js'
import type { Resource } from '../model/resource.js'
import { withoutQuery } from '../model/url.js'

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

/** True if the server has answered with a place to sign in, where it gave `expected` before. */
export function isSignInPage(page: Resource, expected?: Resource): boolean {
  const isLike = (its: Resource) =>
    isSignInUrl(its.response?.url ?? '') || (isPage(its) && its.forms().some(isSignInForm))
  return isLike(page) && !(expected && isLike(expected) && isAt(expected, page))
}

/** True for a whole HTML document, which a server's plain "OK" under that type is not. */
export function isPage({ response }: Resource): boolean {
  const { headers = {}, body = '' } = response ?? {}
  return /html/.test(headers['content-type'] ?? '') && /<(!doctype|html|title|form)\b/i.test(body)
}

function isAt(one: Resource, other: Resource): boolean {
  return one.response?.url === other.response?.url
}
