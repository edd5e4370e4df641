import { createContext, useContext } from 'react'
import { HttpError } from '../../model/errors/http-error.js'
import type { Resource } from '../../model/resource.js'
import type { Credentials } from './credentials.js'

export interface UserSession {
  isSignedIn: boolean
  /** Opens the sign-in dialog. */
  prompt: () => void
  /** Rejects if the server refuses the credentials. With none, a cookie is taken to have been set. */
  signIn: (credentials: Credentials | undefined, isRemembered: boolean) => Promise<void>
  signOut: (home: Resource | undefined) => Promise<void>
}

export const SessionContext = createContext<UserSession | undefined>(undefined)

export function useUserSession(): UserSession {
  const session = useContext(SessionContext)
  if (!session) throw new Error('This component belongs inside <HypermediaAdmin>')
  return session
}

export function isUnauthorized(error: unknown): error is HttpError {
  return error instanceof HttpError && error.status === 401
}
