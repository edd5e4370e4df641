import type { Client } from '../../client/client.js'
import { identityUrlOf } from '../../formats/guesses/conventions.js'
import { HttpError } from '../../model/errors/http-error.js'
import type { Resource } from '../../model/resource.js'
import { isUnauthorized } from './user-session.js'

export type Answer = Resource | HttpError

/** Asks the server itself, and leaves the cache, and so the screen, as it is. */
export function ask(client: Client, url: string): Promise<Answer> {
  return client.get(url, { headers: {} }).catch((error: unknown) => {
    if (error instanceof HttpError) return error
    throw error
  })
}

/**
 * True if the server shows that it knows the candidate, and false if it shows nothing: a public
 * page may ignore a wrong password. Rejects if it refuses. `before` is what a stranger got.
 */
export async function confirmSignIn(
  candidate: Client,
  url: string,
  before: Answer | undefined,
): Promise<boolean> {
  const page = await ask(candidate, url)
  if (page instanceof HttpError) {
    // A 403 in place of a 401 may be a user who is known, and may not see this page.
    if (page.status === 401 || (page.status === 403 && !isUnauthorized(before))) throw page
    return false
  }
  if (isRefusal(before)) return true

  const identityUrl = identityUrlOf(page)
  const identity = identityUrl === undefined ? undefined : await ask(candidate, identityUrl)
  if (isUnauthorized(identity)) throw identity
  if (identity && !(identity instanceof HttpError)) return true
  return !!before && !(before instanceof HttpError) && offersOf(page) !== offersOf(before)
}

function isRefusal(answer: Answer | undefined): boolean {
  return answer instanceof HttpError && (answer.status === 401 || answer.status === 403)
}

function offersOf(page: Resource): string {
  return String([page.response?.headers.allow, page.forms().map(({ name }) => name)])
}
