import {
  createContext,
  useCallback,
  useContext,
  useMemo,
  useRef,
  type ReactElement,
  type ReactNode,
} from 'react'
import { originOf } from '../../model/url.js'
import { useClientSettings } from '../../react/context.js'
import { useIsHydrating } from '../../react/use-is-hydrating.js'
import { useAdminMessages } from '../messages.js'
import { toLocation, toRoute, type Route } from './route.js'
import { useRouting, type Routing } from './use-routing.js'

export interface Navigation {
  root: string
  route: Route
  /** Asks first if a form has unsaved input. */
  go: (route: Route, options?: { replace?: boolean }) => void
  hrefOf: (route: Route) => string
  /** True for a URL that the admin shows itself. */
  isInside: (url: string) => boolean
  setDirty: (isDirty: boolean) => void
  /** False if a form has unsaved input, and the user chooses to stay. */
  mayLeave: () => boolean
  /** True if the admin, and no application's router, has the tab's URL and so its title. */
  ownsTab: boolean
}

const NavigationContext = createContext<Navigation | undefined>(undefined)

export function useNavigation(): Navigation {
  const navigation = useContext(NavigationContext)
  if (!navigation) throw new Error('This component belongs inside <HypermediaAdmin>')
  return navigation
}

interface NavigationProviderProps {
  routing: Routing
  onDirtyChange: ((isDirty: boolean) => void) | undefined
  children: ReactNode
}

export function NavigationProvider({
  routing,
  onDirtyChange,
  children,
}: NavigationProviderProps): ReactElement {
  const { root, ownRoot, trustedOrigins } = useClientSettings()
  const { confirmLeave } = useAdminMessages()
  const isDirty = useRef(false)
  const mayLeave = useCallback(() => !isDirty.current || confirm(confirmLeave), [confirmLeave])
  const router = useRouting(routing, useIsHydrating(), mayLeave)
  const setDirty = useCallback(
    (value: boolean) => {
      if (isDirty.current !== value) onDirtyChange?.(value)
      isDirty.current = value
    },
    [onDirtyChange],
  )

  const ownsTab = routing === 'hash'
  const navigation = useMemo<Navigation>(() => {
    if (!root) throw new Error('<HypermediaAdmin> needs a root, or a client that has one')
    const origins = [root, ownRoot ?? root, ...trustedOrigins].map(originOf)
    return {
      root,
      route: toRoute(router.location, root, origins),
      go(route, { replace = false } = {}) {
        if (!mayLeave()) return
        setDirty(false)
        router.navigate(toLocation(route, root), { replace })
      },
      hrefOf: (route) => router.href(toLocation(route, root)),
      isInside: (url) => origins.some((origin) => url.startsWith(`${origin}/`)),
      setDirty,
      mayLeave,
      ownsTab,
    }
  }, [root, ownRoot, trustedOrigins, router, mayLeave, setDirty, ownsTab])

  return <NavigationContext.Provider value={navigation}>{children}</NavigationContext.Provider>
}
