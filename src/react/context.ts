import { createContext, useContext } from 'react'
import type { Client } from '../client/client.js'
import { sessionOf } from '../client/create-client.js'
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

export const ClientContext = createContext<Client | undefined>(undefined)
export const PresentationContext = createContext<Presentation>({
  components: {},
  messages: {},
  locale: undefined,
})

/** The client of the nearest provider. */
export function useClient(): Client {
  const client = useContext(ClientContext)
  if (!client) throw new Error('Relkit hooks and components need a <HypermediaProvider> above them')
  return client
}

export function usePresentation(): Presentation {
  return useContext(PresentationContext)
}

/** What the nearest provider's client was set up with. */
export function useClientSettings(): ReadSettings & { trustedOrigins: readonly string[] } {
  const { settings, options } = sessionOf(useClient())
  return { ...settings, trustedOrigins: useStable(options.trustedOrigins ?? [], isSameList) }
}
