import { createContext, useContext, type ReactElement, type ReactNode } from 'react'
import { useResource, type UseResourceResult } from '../react/use-resource.js'

const HomeContext = createContext<UseResourceResult | undefined>(undefined)

/** Watches the root for every screen. A hook in each would revalidate it at each step. */
export function HomeProvider({ children }: { children: ReactNode }): ReactElement {
  return <HomeContext.Provider value={useResource()}>{children}</HomeContext.Provider>
}

export function useHome(): UseResourceResult {
  const home = useContext(HomeContext)
  if (!home) throw new Error('This component belongs inside <HypermediaAdmin>')
  return home
}
