import { createContext, useContext } from 'react'
import type { Client } from '../client/client.js'
import type { Components } from './slots.js'
import type { Messages } from './messages.js'

/** What a provider sets for the components below it. */
export interface Presentation {
  components: Components
  messages: Partial<Messages>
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
