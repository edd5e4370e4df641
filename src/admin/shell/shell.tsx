import { useRef, type ReactElement } from 'react'
import { Skeleton } from '../../components/parts/skeleton.js'
import { pathOf } from '../../model/url.js'
import { useAdminMessages } from '../messages.js'
import { onDemand } from '../parts/on-demand.js'
import { useNavigation } from '../routing/navigation.js'
import { ResourceScreen } from '../screens/resource-screen.js'
import { SignInButton } from '../sign-in/sign-in-button.js'
import { Page } from './page.js'
import { ScreenBoundary } from './screen-boundary.js'
import { Sidebar } from './sidebar.js'
import { useFocusRescue } from './use-focus-rescue.js'
import { useScreenStart } from './use-screen-start.js'

export type Theme = 'system' | 'light' | 'dark'

interface ShellProps {
  title: string | undefined
  theme: Theme
  /** `undefined` if the application has fixed the theme. */
  onThemeChange: ((theme: Theme) => void) | undefined
}

const ApiMap = onDemand(() => import('../map/api-map.js'), <Skeleton speaks />)

export function Shell({ title, theme, onThemeChange }: ShellProps): ReactElement {
  const messages = useAdminMessages()
  const { route } = useNavigation()
  const main = useRef<HTMLElement>(null)
  useFocusRescue(main)

  // Paging and searching stay on one screen, where focus must stay too. Results may be below a list.
  const place = pathOf(route.url).replace(/(?<=[^/]\/[^/]+)\/search\/[^/]+$/, '')
  const screen = [place, route.form, route.view].join(' ')
  useScreenStart(screen, main)

  return (
    <>
      <button type="button" data-part="skip" onClick={() => main.current?.focus()}>
        {messages.skipToContent}
      </button>
      <Sidebar title={title}>
        {onThemeChange && (
          <select
            aria-label={messages.theme}
            value={theme}
            onChange={({ target }) => onThemeChange(target.value as Theme)}
          >
            <option value="system">{messages.themeSystem}</option>
            <option value="light">{messages.themeLight}</option>
            <option value="dark">{messages.themeDark}</option>
          </select>
        )}
        <SignInButton />
      </Sidebar>
      <main ref={main} tabIndex={-1}>
        <ScreenBoundary key={screen}>
          {route.view === 'map' ? (
            <Page title={messages.apiMap}>
              <ApiMap />
            </Page>
          ) : (
            <ResourceScreen />
          )}
        </ScreenBoundary>
      </main>
    </>
  )
}
