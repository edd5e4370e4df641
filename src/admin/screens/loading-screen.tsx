import type { ReactElement } from 'react'
import { Scroller } from '../../components/parts/scroller.js'
import { PropList } from '../../components/prop-list.js'
import { ResourceTable } from '../../components/table/resource-table.js'
import { pathOf } from '../../model/url.js'
import { useAdminMessages } from '../messages.js'
import { useNavigation } from '../routing/navigation.js'
import { Page } from '../shell/page.js'
import { useSections } from '../use-sections.js'

/** The shape of the screen that is likely to come, so that little moves when it does. */
export function LoadingScreen(): ReactElement {
  const { items } = useAdminMessages()
  const { route } = useNavigation()
  const { current } = useSections()
  const isSection = current && pathOf(current.url) === pathOf(route.url)
  return (
    <Page title={isSection ? current.label : undefined}>
      {isSection ? (
        <div data-relkit="list-screen">
          <div data-relkit="toolbar" />
          <Scroller label={items}>
            <ResourceTable />
          </Scroller>
        </div>
      ) : (
        <div data-relkit="record">
          <div data-relkit="card">
            <PropList resource={undefined} />
          </div>
        </div>
      )}
    </Page>
  )
}
