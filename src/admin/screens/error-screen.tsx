import type { ReactElement } from 'react'
import { labelFromUrl } from '../../components/labels.js'
import { ErrorNotice } from '../../components/parts/error-notice.js'
import { Skeleton } from '../../components/parts/skeleton.js'
import { HttpError } from '../../model/errors/http-error.js'
import { useAdminMessages } from '../messages.js'
import { onDemand } from '../parts/on-demand.js'
import { RouteLink } from '../routing/links.js'
import { useNavigation } from '../routing/navigation.js'
import { Page } from '../shell/page.js'
import { isUnauthorized, useUserSession } from '../sign-in/user-session.js'
import { useSections } from '../use-sections.js'
import { SearchReport } from './search-report.js'

const SignInForm = onDemand(() => import('../sign-in/sign-in-form.js'), <Skeleton speaks />)

export function ErrorScreen({
  error,
  onRetry,
}: {
  error: Error
  onRetry: () => unknown
}): ReactElement {
  const messages = useAdminMessages()
  const { route, root } = useNavigation()
  const { prompt } = useUserSession()
  const { current } = useSections()
  if (isUnauthorized(error)) {
    return (
      <Page title={messages.errorUnauthorized}>
        <div data-relkit="card" data-size="narrow">
          <SignInForm challenge={error} />
        </div>
      </Page>
    )
  }
  return (
    <Page title={current?.url === route.url ? current.label : labelFromUrl(route.url)}>
      <ErrorNotice error={error} onRetry={onRetry}>
        {error instanceof HttpError && error.status === 403 && (
          <button type="button" onClick={prompt}>
            {messages.signIn}
          </button>
        )}
        {route.url !== root && (
          <RouteLink to={{ url: root }} data-variant="quiet">
            {messages.goHome}
          </RouteLink>
        )}
      </ErrorNotice>
      {error instanceof HttpError && <SearchReport root={error.resource} />}
    </Page>
  )
}
