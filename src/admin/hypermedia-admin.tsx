import type { CSSProperties, ReactElement } from 'react'
import { HypermediaProvider, type HypermediaProviderProps } from '../react/hypermedia-provider.js'
import type { Messages } from '../react/messages.js'
import { HomeProvider } from './home-provider.js'
import type { AdminMessages } from './messages.js'
import { OverridesContext, type Overrides } from './overrides.js'
import { Announcer } from './parts/announcer.js'
import { AdminLink } from './routing/links.js'
import { NavigationProvider } from './routing/navigation.js'
import type { Routing } from './routing/use-routing.js'
import { Shell, type Theme } from './shell/shell.js'
import { SessionProvider } from './sign-in/session-provider.js'
import { useStored } from './use-stored.js'

export interface HypermediaAdminProps extends Omit<
  HypermediaProviderProps,
  'children' | 'messages'
> {
  /** Heads the sidebar. The root's own title by default. */
  title?: string
  /** As for a client, but `true` by default: the admin tries the usual places by itself. */
  openapi?: HypermediaProviderProps['openapi']
  /** Changes to the generated screens, by the root's relation to each collection. */
  collections?: Overrides
  /** Where the current screen is kept. `hash` by default. */
  routing?: Routing
  /** Fixes the theme, which the user otherwise chooses. */
  theme?: Theme
  /** Tells when a form has unsaved input, for a router that can block navigation. */
  onDirtyChange?: (isDirty: boolean) => void
  /** Called when the user signs out, before the cache is cleared. End your own session here. */
  onSignOut?: () => unknown
  messages?: Partial<Messages & AdminMessages>
  className?: string
  style?: CSSProperties
}

const NO_OVERRIDES: Overrides = {}

/** A whole admin, generated from what the API's root links to. */
export function HypermediaAdmin({
  title,
  collections = NO_OVERRIDES,
  routing = 'hash',
  theme: fixedTheme,
  onDirtyChange,
  onSignOut,
  className,
  style,
  components,
  openapi = true,
  ...provider
}: HypermediaAdminProps): ReactElement {
  const [chosenTheme, chooseTheme] = useStored('theme')
  const theme =
    fixedTheme ?? (chosenTheme === 'light' || chosenTheme === 'dark' ? chosenTheme : 'system')

  return (
    <div data-relkit="admin" data-theme={theme} className={className} style={style}>
      <HypermediaProvider
        {...provider}
        openapi={openapi}
        components={{ Link: AdminLink, ...components }}
      >
        <OverridesContext.Provider value={collections}>
          <Announcer>
            <NavigationProvider routing={routing} onDirtyChange={onDirtyChange}>
              <SessionProvider onSignOut={onSignOut}>
                <HomeProvider>
                  <Shell
                    title={title}
                    theme={theme}
                    onThemeChange={fixedTheme ? undefined : chooseTheme}
                  />
                </HomeProvider>
              </SessionProvider>
            </NavigationProvider>
          </Announcer>
        </OverridesContext.Provider>
      </HypermediaProvider>
    </div>
  )
}
