import { Fragment, useEffect, useMemo, useState, type ReactElement, type ReactNode } from 'react'
import type { Client } from '../../client/client.js'
import { sessionOf } from '../../client/create-client.js'
import type { HttpError } from '../../model/errors/http-error.js'
import type { Resource } from '../../model/resource.js'
import { ClientContext, useClient } from '../../react/context.js'
import { useIsHydrating } from '../../react/use-is-hydrating.js'
import { useAdminMessages } from '../messages.js'
import { useAnnounce } from '../parts/announcer.js'
import { onDemand } from '../parts/on-demand.js'
import { useNavigation } from '../routing/navigation.js'
import { readStored, writeStored } from '../use-stored.js'
import { ask, confirmSignIn } from './confirm.js'
import { withCredentials, type Credentials } from './credentials.js'
import { BASIC } from './schemes.js'
import { isUnauthorized, SessionContext, type UserSession } from './user-session.js'

interface SessionProviderProps {
  onSignOut: (() => unknown) | undefined
  children: ReactNode
}

const SignInDialog = onDemand(() => import('./sign-in-dialog.js'))

// Remembered in place of a header, for a session that the server keeps.
const COOKIE = 'cookie'

/** Gives the screens below it a client with the credentials that the user has entered, if any. */
export function SessionProvider({ onSignOut, children }: SessionProviderProps): ReactElement {
  const base = useClient()
  const messages = useAdminMessages()
  const announce = useAnnounce()
  const { route, root, mayLeave } = useNavigation()
  const storageKey = `authorization:${root}`
  const isHydrating = useIsHydrating()
  const [entered, setEntered] = useState<{ root: string } & Partial<Credentials>>()
  const [signOuts, setSignOuts] = useState(0)
  const [prompt, setPrompt] = useState<{ challenge?: HttpError }>()

  const remembered = isHydrating ? undefined : readStored('sessionStorage', storageKey)
  const proof = entered?.root === root ? entered.proof : remembered
  const authorization = proof === COOKIE ? undefined : proof
  const granted = entered?.root === root ? entered.auth : undefined
  const client = useMemo(
    () => withCredentials(base, authorization, granted),
    [base, authorization, granted],
  )

  useEffect(() => {
    const { unauthorizedListeners, cache } = sessionOf(client)
    const challenged = (challenge: HttpError) => {
      // A screen that was refused is a sign-in form already, whose wrong password is a 401 too.
      if (!isUnauthorized(cache.state(route.url)?.error)) setPrompt((open) => open ?? { challenge })
    }
    unauthorizedListeners.add(challenged)
    return () => void unauthorizedListeners.delete(challenged)
  }, [client, route.url])

  const session: UserSession = {
    isSignedIn: proof !== undefined || (!!onSignOut && !!sessionOf(base).options.auth),
    prompt: () => setPrompt({}),
    async signIn(credentials, isRemembered) {
      const { proof: header, auth } = credentials ?? {}
      const candidate = withCredentials(base, header, auth)
      // A cookie is on every request by now, so only the cache knows what a stranger got.
      const refusal = sessionOf(base).cache.state(route.url)?.error
      const before = isUnauthorized(refusal)
        ? refusal
        : header
          ? await ask(base, route.url)
          : undefined
      const isConfirmed = (await confirmSignIn(candidate, route.url, before)) || !!auth
      await candidate.clear()
      const next = header ?? COOKIE
      writeStored('sessionStorage', storageKey, isRemembered || next === COOKIE ? next : undefined)
      setEntered({ root, proof: next, auth })
      setPrompt(undefined)
      // Only the write that asked for a token can try it, and it asks again if the token is wrong.
      const isAskedFor = !!prompt?.challenge && !!header && !header.startsWith(BASIC)
      announce(isConfirmed || isAskedFor ? messages.signedIn : messages.signInUnconfirmed)
    },
    async signOut(home) {
      if (!mayLeave()) return
      if (proof === COOKIE) await endServerSession(client, home)
      await onSignOut?.()
      writeStored('sessionStorage', storageKey, undefined)
      setEntered({ root })
      setSignOuts(signOuts + 1)
      announce(messages.signedOut)
      if (client !== base)
        client.queryClient.removeQueries({ queryKey: ['relkit', sessionOf(client).cache.scope] })
      await base.clear()
    },
  }

  return (
    <ClientContext.Provider value={client}>
      <SessionContext.Provider value={session}>
        {/* Signing out remounts every screen, so that none holds on to what it showed. */}
        <Fragment key={signOuts}>{children}</Fragment>
        {prompt && (
          <SignInDialog challenge={prompt.challenge} onClose={() => setPrompt(undefined)} />
        )}
      </SessionContext.Provider>
    </ClientContext.Provider>
  )
}

/** Only the server can end a cookie's session, through the control that its root offers. */
async function endServerSession(client: Client, home: Resource | undefined): Promise<void> {
  const isSignOut = (name: string) => /(log|sign)[-_ ]?(out|off)$/i.test(name)
  const form = home?.forms().find(({ name }) => isSignOut(name))
  const link = home?.links().find(({ rel }) => isSignOut(rel))
  await (form ? client.submit(form) : link && client.get(link, { fresh: true }))?.catch(() => {})
}
