import { useEffect, type ReactElement, type ReactNode } from 'react'
import { labelOfResource } from '../../components/labels.js'
import { Skeleton } from '../../components/parts/skeleton.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf } from '../../model/url.js'
import { usePeek } from '../../react/use-enrichment.js'
import { useAdminMessages } from '../messages.js'
import { RouteLink } from '../routing/links.js'
import { useNavigation } from '../routing/navigation.js'
import type { Route } from '../routing/route.js'
import { useSections } from '../use-sections.js'

interface Crumb {
  label: string
  to: Route
}

interface PageProps {
  /** `undefined` while it loads. */
  title: string | undefined
  /** Beside the title, such as a count. */
  badge?: ReactNode
  /** The screen between the section and this one. */
  parent?: Crumb
  actions?: ReactNode
  children: ReactNode
}

/** What every screen has: breadcrumbs, and a title with its actions. */
export function Page({ title, badge, parent, actions, children }: PageProps): ReactElement {
  const messages = useAdminMessages()
  const { root, route, ownsTab } = useNavigation()
  const { current } = useSections()
  const peek = usePeek()

  const isHome = route.url === root && !route.form && !route.view
  const isBelow = current && (pathOf(current.url) !== pathOf(route.url) || (route.form && !parent))
  const trail = [
    ...(isHome ? [] : [{ label: messages.home, to: { url: root } }]),
    ...(current && isBelow ? [{ label: current.label, to: { url: current.url } }] : []),
    ...(current && isBelow ? ownerOf(peek, route.url, current.url) : []),
    ...(parent ? [parent] : []),
  ]

  useEffect(() => {
    if (!ownsTab || title === undefined) return
    const before = document.title
    document.title = title
    return () => void (document.title = before)
  }, [ownsTab, title])

  return (
    <div data-relkit="page">
      <nav data-relkit="breadcrumbs" aria-label={messages.breadcrumbs}>
        <ol>
          {trail.map(({ label, to }, index) => (
            <li key={index}>
              <RouteLink to={to}>{label}</RouteLink>
            </li>
          ))}
          <li aria-current="page">{isHome ? messages.home : (title ?? <Skeleton />)}</li>
        </ol>
      </nav>
      <div data-part="header">
        <h1>{title ?? <Skeleton speaks />}</h1>
        {badge !== undefined && <span data-relkit="badge">{badge}</span>}
        <div data-part="actions">{actions}</div>
      </div>
      {children}
    </div>
  )
}

/** The record that a URL such as `/posts/7/revisions` is below, if the server has shown one there. */
function ownerOf(
  peek: (url: string) => Resource | undefined,
  url: string,
  sectionUrl: string,
): Crumb[] {
  const path = parentPathOf(url)
  if (!path.startsWith(`${pathOf(sectionUrl)}/`)) return []
  return [path, `${path}/`].flatMap((url) => {
    const owner = peek(url)
    const label = owner && labelOfResource(owner)
    return label ? { label, to: { url } } : []
  })
}
