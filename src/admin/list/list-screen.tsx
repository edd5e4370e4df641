import { lazy, Suspense, useMemo, useState, type ReactElement } from 'react'
import { sessionOf } from '../../client/create-client.js'
import { PageTrail } from '../../client/reads/pages.js'
import { labelOfResource } from '../../components/labels.js'
import { Scroller } from '../../components/parts/scroller.js'
import { columnsOf } from '../../components/table/columns.js'
import { ResourceTable } from '../../components/table/resource-table.js'
import { useFormatter } from '../../components/values/format.js'
import { Place } from '../../formats/guesses/pages/place.js'
import { isPagingKey } from '../../formats/guesses/paging.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Sort } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'
import { useClient, usePresentation } from '../../react/context.js'
import { useLoadedStubs } from '../../react/use-enrichment.js'
import { Actions } from '../actions/actions.js'
import { useAdminMessages } from '../messages.js'
import { useNavigation } from '../routing/navigation.js'
import { Details } from '../screens/details.js'
import type { ScreenProps } from '../screens/screen-props.js'
import { Page } from '../shell/page.js'
import { useSections } from '../use-sections.js'
import { useStored } from '../use-stored.js'
import { arrange, formatSort, parseSort } from './arrange.js'
import { ColumnChooser } from './column-chooser.js'
import { Filters } from './filters.js'
import { GivenFilters } from './given-filters.js'
import { Pager } from './pager.js'
import { searchOf } from './search.js'
import { SelectionBar } from './selection-bar.js'
import { currentSort, sortValues, unsorted } from './server-sort.js'
import { useDefaultColumns } from './use-default-columns.js'
import { useSelection } from './use-selection.js'

const ExportDialog = lazy(() => import('../bulk/export-dialog.js'))
const COLUMN_SAMPLE = 20

interface ListScreenProps extends ScreenProps {
  /** The latest page whose forms are known. */
  described: Resource | undefined
  /** True while it shows the last page, and the route's own is loading. */
  isStale: boolean
}

export function ListScreen({
  resource,
  tools,
  notice,
  described,
  isStale,
}: ListScreenProps): ReactElement {
  const messages = useAdminMessages()
  const format = useFormatter()
  const { locale } = usePresentation()
  const { route, go } = useNavigation()
  const { current, sections } = useSections()
  const section = current && pathOf(current.url) === pathOf(route.url) ? current : undefined
  const title = section?.label ?? labelOfResource(resource) ?? messages.items
  const [isExporting, setIsExporting] = useState(false)

  const search = searchOf(described ?? resource, route.url, section?.link)
  const rows = useMemo(
    () => arrange(resource.items ?? [], route.find, parseSort(route.sort), locale),
    [resource, route.find, route.sort, locale],
  )
  const selection = useSelection(rows)
  // To delete from a list that only links to its rows would destroy more than it shows.
  const canSelect = rows[0]?.url !== undefined && !internalsOf(resource).reading.writer?.unlink
  const isPart =
    new PageTrail(sessionOf(useClient())).add(resource).hasMore || !new Place(resource).isFirst

  const sample = useLoadedStubs(resource.items?.slice(0, COLUMN_SAMPLE) ?? [])
  const all = columnsOf(sample)
  const defaults = useDefaultColumns(all, sample.length)
  const [stored, store] = useStored(`columns:${pathOf(route.url)}`)
  const columns = stored?.split('\n') ?? section?.override.columns ?? defaults

  const localSort = parseSort(route.sort)
  const sortBy = (sort: Sort | undefined) => {
    const values = search && sort && sortValues(search, sort)
    const isSortedByServer = search && (values ?? currentSort(search, columns))
    const url = isSortedByServer ? search.urlWith({ ...unsorted(search), ...values }) : route.url
    go({ ...route, url, sort: values ? undefined : formatSort(sort) })
  }
  const isNarrowed = search?.isFiltered || !!route.find
  const actions = (
    <>
      {tools}
      <Actions resource={described ?? resource} except={search?.form} />
    </>
  )

  return (
    <Page
      title={title}
      badge={resource.total === undefined ? undefined : format.number(resource.total)}
      actions={actions}
    >
      {notice}
      <div data-relkit="list-screen" aria-busy={isStale}>
        <div data-relkit="toolbar">
          <SelectionBar selected={selection.records} onClear={() => selection.set([])}>
            <Filters search={search} />
          </SelectionBar>
          {all.length > 0 && (
            <div data-part="view">
              <ColumnChooser
                all={all}
                shown={columns}
                onChange={(names) => store(names?.join('\n'))}
              />
              <button type="button" onClick={() => setIsExporting(true)}>
                {messages.exportList}
              </button>
            </div>
          )}
        </div>
        {section && described && (
          <GivenFilters page={resource} search={search} sectionUrl={section.url} />
        )}
        {localSort && isPart && <p data-relkit="note">{messages.sortedLocally}</p>}
        {rows.length === 0 ? (
          <p data-relkit="empty">{isNarrowed ? messages.noMatches : messages.noItems}</p>
        ) : (
          <Scroller label={title}>
            <ResourceTable
              aria-label={title}
              items={rows}
              columns={columns}
              renderers={section?.override.renderers}
              sort={localSort ?? (search && currentSort(search, columns))}
              onSortChange={sortBy}
              selected={selection.keys}
              onSelectedChange={canSelect ? selection.set : undefined}
            />
          </Scroller>
        )}
        <Pager page={resource} shown={rows.length} isStale={isStale} />
      </div>
      <Details
        resource={resource}
        isShown={(name) => isPagingKey(name) || name === 'title'}
        shownUrls={[
          ...sections.map(({ url }) => url),
          ...[...resource.links('search'), ...resource.links('collection')]
            .filter(({ templated }) => templated)
            .map(({ href }) => href),
        ]}
      />
      {isExporting && (
        <Suspense>
          <ExportDialog page={resource} name={title} onClose={() => setIsExporting(false)} />
        </Suspense>
      )}
    </Page>
  )
}
