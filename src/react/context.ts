import { createContext, useContext, useSyncExternalStore } from 'react'
import type { Client } from '../client/client.js'
import { clientOf, sessionOf } from '../client/create-client.js'
import { Session } from '../client/session.js'
import type { ReadSettings } from '../model/reading.js'
import type { Components } from './slots.js'
import { isSameList, useStable } from './use-stable.js'

/** What a provider sets for the components below it. */
export interface Presentation {
  components: Components
  /** Replacements for the kit's texts, and for those of `relkit/admin`. */
  messages: object
  locale: string | undefined
}

/** The client that a provider was given, or the session that it made of its own props. */
export type Provided = Client | Session

export const ClientContext = createContext<Provided | undefined>(undefined)
export const PresentationContext = createContext<Presentation>({
  components: {},
  messages: {},
  locale: undefined,
})

/** The client of the nearest provider. */
export function useClient(): Client {
  const provided = useProvided()
  return provided instanceof Session ? clientOf(provided) : provided
}

export function useSession(): Session {
  return toSession(useProvided())
}

/** For a component that can do without a provider. */
export function useOptionalSession(): Session | undefined {
  const provided = useContext(ClientContext)
  return provided && toSession(provided)
}

export function toSession(provided: Provided): Session {
  return provided instanceof Session ? provided : sessionOf(provided)
}

function useProvided(): Provided {
  const provided = useContext(ClientContext)
  if (provided) return provided
  throw new Error('Relkit hooks and components need a <HypermediaProvider> above them')
}

export function usePresentation(): Presentation {
  return useContext(PresentationContext)
}

/** What the nearest provider's client was set up with. */
export function useClientSettings(): ReadSettings & { trustedOrigins: readonly string[] } {
  const { settings, options, cache } = useSession()
  // It becomes known with an answer.
  const ownRoot = useSyncExternalStore(
    cache.queryClient.getQueryCache().subscribe,
    () => settings.ownRoot,
    () => undefined,
  )
  return {
    ...settings,
    ownRoot,
    trustedOrigins: useStable(options.trustedOrigins ?? [], isSameList),
  }
}
