import { useId, useState, type ReactElement, type ReactNode } from 'react'
import { Skeleton } from '../../components/parts/skeleton.js'
import { useAdminMessages } from '../messages.js'
import { Icon } from '../parts/icon.js'
import { RouteLink } from '../routing/links.js'
import { useNavigation } from '../routing/navigation.js'
import { groupsOf, useSections, type Section } from '../use-sections.js'

/** On a narrow screen it is a bar, whose button shows the rest. */
export function Sidebar({
  title,
  children,
}: {
  title: string | undefined
  children: ReactNode
}): ReactElement {
  const messages = useAdminMessages()
  const { root, route } = useNavigation()
  const { home, sections, current, isPending } = useSections()
  const [isOpen, setIsOpen] = useState(false)
  const panelId = useId()
  const linkProps = (isCurrent: boolean) => ({
    'aria-current': isCurrent ? ('page' as const) : undefined,
    onClick: () => setIsOpen(false),
  })
  const toItem = (section: Section) => (
    <li key={section.url}>
      <RouteLink to={{ url: section.url }} {...linkProps(section === current)}>
        <Icon name="list" />
        <span>{section.label}</span>
      </RouteLink>
    </li>
  )
  const isMap = route.view === 'map'

  return (
    <nav
      data-relkit="sidebar"
      data-state={isOpen ? 'open' : 'closed'}
      aria-label={messages.mainNavigation}
    >
      <div data-part="brand">
        <strong>{title ?? home?.title ?? (isPending ? <Skeleton /> : new URL(root).host)}</strong>
        <button
          type="button"
          data-variant="quiet"
          aria-label={messages.menu}
          aria-expanded={isOpen}
          aria-controls={panelId}
          onClick={() => setIsOpen(!isOpen)}
        >
          <Icon name={isOpen ? 'close' : 'menu'} />
        </button>
      </div>
      <div data-part="panel" id={panelId}>
        <ul>
          <li>
            <RouteLink to={{ url: root }} {...linkProps(route.url === root && !isMap)}>
              <Icon name="home" />
              {messages.home}
            </RouteLink>
          </li>
          <li>
            <RouteLink to={{ url: root, view: 'map' }} {...linkProps(isMap)}>
              <Icon name="map" />
              {messages.apiMap}
            </RouteLink>
          </li>
        </ul>
        <ul data-part="sections">
          {groupsOf(sections).map(([heading, members]) =>
            heading ? (
              <li key={heading}>
                <details open>
                  <summary>{heading}</summary>
                  <ul>{members.map(toItem)}</ul>
                </details>
              </li>
            ) : (
              members.map(toItem)
            ),
          )}
        </ul>
        <div data-part="settings">{children}</div>
      </div>
    </nav>
  )
}
