import { useState, type ReactElement } from 'react'
import { ErrorNotice } from '../../components/parts/error-notice.js'
import { Skeleton } from '../../components/parts/skeleton.js'
import type { Resource } from '../../model/resource.js'
import { useResource } from '../../react/use-resource.js'
import { useHome } from '../home-provider.js'
import { ListScreen } from '../list/list-screen.js'
import { useRouteList } from '../list/use-route-list.js'
import { useAdminMessages } from '../messages.js'
import { Icon } from '../parts/icon.js'
import { onDemand } from '../parts/on-demand.js'
import { useNavigation } from '../routing/navigation.js'
import { Page } from '../shell/page.js'
import { isUnauthorized } from '../sign-in/user-session.js'
import { useSections } from '../use-sections.js'
import { ErrorScreen } from './error-screen.js'
import { HomeScreen } from './home-screen.js'
import { LoadingScreen } from './loading-screen.js'
import { RecordScreen } from './record-screen.js'

const FormScreen = onDemand(
  () => import('./form-screen.js'),
  <Page title={undefined}>
    <div data-relkit="card" data-size="form">
      <Skeleton />
    </div>
  </Page>,
)
const Inspector = onDemand(() => import('../inspector/inspector.js'))

/** Loads the route's resource, and picks the screen that suits it. */
export function ResourceScreen(): ReactElement {
  const messages = useAdminMessages()
  const { route, root } = useNavigation()
  const { current } = useSections()
  const query = useResource(route.url, { describe: true })
  const { resource: loaded, isFetching, isDescribing } = query
  const isAList = !!loaded && isList(loaded, route.url === root)
  const list = useRouteList(!route.form && (isAList || !loaded))
  const home = useHome()
  // What failed this screen may have failed the navigation too.
  const refetch = () =>
    Promise.all([
      (isAList ? list : query).refetch(),
      home.error && route.url !== root && home.refetch(),
    ])
  const [isInspecting, setIsInspecting] = useState(false)

  // A sign-in form stays through a reload, as on coming back from a password manager.
  const [refusal, setRefusal] = useState<Error>()
  const error =
    query.error ??
    (isAList ? list.error : null) ??
    (query.status === 'pending' ? refusal : undefined) ??
    null
  const latestRefusal = isUnauthorized(error) ? error : undefined
  if (latestRefusal !== refusal) setRefusal(latestRefusal)

  // The last page stays while the next one loads, so that the toolbar and focus stay too.
  const resource = isAList || !(loaded ?? error) ? list.resource : loaded

  if (route.form)
    return (
      <FormScreen
        name={route.form}
        resource={loaded}
        error={error}
        isLoading={isDescribing || (isFetching && !!loaded?.partial)}
        onRetry={refetch}
      />
    )
  if (isUnauthorized(error) || (error && !resource))
    return <ErrorScreen error={error} onRetry={refetch} />
  if (!resource) return <LoadingScreen />

  const tools = (
    <>
      <button
        type="button"
        data-variant="quiet"
        data-state={isFetching ? 'busy' : undefined}
        aria-label={messages.refresh}
        title={messages.refresh}
        onClick={() => void refetch()}
      >
        <Icon name="refresh" />
      </button>
      <button
        type="button"
        data-variant="quiet"
        aria-label={messages.inspect}
        title={messages.inspect}
        aria-expanded={isInspecting}
        onClick={() => setIsInspecting(!isInspecting)}
      >
        <Icon name="code" />
      </button>
    </>
  )
  const notice = error ? (
    <ErrorNotice error={error} onRetry={refetch} />
  ) : (
    resource.describeError && (
      <p data-relkit="note">{messages.actionsUnavailable(resource.describeError.message)}</p>
    )
  )
  const props = { resource, tools, notice }
  const Override = resource.items ? current?.override.ListPage : current?.override.RecordPage
  const screen =
    resource === list.resource ? (
      <ListScreen {...props} list={list} />
    ) : route.url === root ? (
      <HomeScreen {...props} />
    ) : (
      <RecordScreen {...props} />
    )

  return (
    <>
      {Override ? <Override resource={resource}>{screen}</Override> : screen}
      {isInspecting && <Inspector resource={resource} onClose={() => setIsInspecting(false)} />}
    </>
  )
}

/** A root with no members is a home page, even if its format takes it for an empty list. */
function isList({ items }: Resource, isRoot: boolean): boolean {
  return items !== undefined && (items.length > 0 || !isRoot)
}
