import { Fragment, type ReactElement } from 'react'
import { Skeleton } from '../../components/parts/skeleton.js'
import { getOwn } from '../../model/json.js'
import { Actions } from '../actions/actions.js'
import { useAdminMessages } from '../messages.js'
import { Icon } from '../parts/icon.js'
import { RouteLink } from '../routing/links.js'
import { Page } from '../shell/page.js'
import { groupsOf, useSections } from '../use-sections.js'
import { Details } from './details.js'
import type { ScreenProps } from './screen-props.js'
import { SearchReport } from './search-report.js'

export function HomeScreen({ resource, tools, notice }: ScreenProps): ReactElement {
  const messages = useAdminMessages()
  const { sections, isPending } = useSections()
  const isEmpty = resource.rels().every((rel) => rel === 'self') && resource.properties.length === 0
  const isTitle = (name: string) =>
    !!resource.title && getOwn(resource.data, name) === resource.title
  const actions = (
    <>
      {tools}
      <Actions resource={resource} />
    </>
  )

  return (
    <Page title={resource.title ?? messages.home} actions={actions}>
      {notice}
      {isEmpty && <p data-relkit="note">{messages.emptyRoot}</p>}
      {sections.length === 0 && <SearchReport root={resource} />}
      {groupsOf(sections).map(([heading, members]) => (
        <Fragment key={heading}>
          {heading && <h2 data-part="group">{heading}</h2>}
          <ul data-relkit="tiles">
            {members.map(({ url, label }) => (
              <li key={url}>
                <RouteLink to={{ url }}>
                  <Icon name="list" />
                  <strong>{label}</strong>
                  <small aria-hidden>{new URL(url).pathname}</small>
                </RouteLink>
              </li>
            ))}
          </ul>
        </Fragment>
      ))}
      {isPending ? (
        <Skeleton />
      ) : (
        <Details
          isShown={isTitle}
          resource={resource}
          shownUrls={sections.flatMap(({ url, link }) => [url, link.href])}
        />
      )}
    </Page>
  )
}
