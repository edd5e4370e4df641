import { useState, type ReactElement } from 'react'
import { labelOfResource } from '../../components/labels.js'
import { Scroller } from '../../components/parts/scroller.js'
import { columnsOf } from '../../components/table/columns.js'
import { ResourceTable } from '../../components/table/resource-table.js'
import { useFormatter } from '../../components/values/format.js'
import { internalsOf } from '../../model/lazy-resource.js'
import { listingDetails, type Listing } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'
import { useLoadedStubs } from '../../react/use-enrichment.js'
import type { UseListResult } from '../../react/use-list.js'
import { Actions } from '../actions/actions.js'
import { useAdminMessages } from '../messages.js'
import { onDemand } from '../parts/on-demand.js'
import { useNavigation } from '../routing/navigation.js'
import { Details } from '../screens/details.js'
import type { ScreenProps } from '../screens/screen-props.js'
import { Page } from '../shell/page.js'
import { useSections } from '../use-sections.js'
import { useStored } from '../use-stored.js'
import { ColumnChooser } from './column-chooser.js'
import { Filters } from './filters.js'
import { GivenFilters } from './given-filters.js'
import { Pager } from './pager.js'
import { SelectionBar } from './selection-bar.js'
import { useDefaultColumns } from './use-default-columns.js'
import { useSelection } from './use-selection.js'

const ExportDialog = onDemand(() => import('../bulk/export-dialog.js'))
const COLUMN_SAMPLE = 20

interface ListScreenProps extends ScreenProps {
  list: UseListResult
}

export function ListScreen({ list, resource, tools, notice }: ListScreenProps): ReactElement {
  const messages = useAdminMessages()
  const format = useFormatter()
  const { route } = useNavigation()
  const { current, sections } = useSections()
  const section = current && pathOf(current.url) === pathOf(route.url) ? current : undefined
  const title = section?.label ?? labelOfResource(resource) ?? messages.items
  const [isExporting, setIsExporting] = useState(false)

  // A page's forms stay while the next page's are being described.
  const [described, setDescribed] = useState<Resource>()
  if (!list.isDescribing && resource !== described) setDescribed(resource)
  const { items: rows, listing, state } = list
  const details = listingDetails.get((described ?? resource).listing as Listing)

  const selection = useSelection(rows)
  // To delete from a list that only links to its rows would destroy more than it shows.
  const canSelect = rows[0]?.url !== undefined && !internalsOf(resource).reading.writer?.unlink

  const sample = useLoadedStubs(resource.items?.slice(0, COLUMN_SAMPLE) ?? [])
  const all = columnsOf(sample)
  const defaults = useDefaultColumns(all, sample.length)
  const [stored, store] = useStored(`columns:${pathOf(route.url)}`)
  const columns = stored?.split('\n') ?? section?.override.columns ?? defaults

  const isSortedHere = list.isPageOnly && state.sort && !listing?.sortable.includes(state.sort.name)
  const actions = (
    <>
      {tools}
      <Actions resource={described ?? resource} except={details?.form} />
    </>
  )

  return (
    <Page
      title={title}
      badge={resource.total === undefined ? undefined : format.number(resource.total)}
      actions={actions}
    >
      {notice}
      <div data-relkit="list-screen" aria-busy={list.isStale}>
        <div data-relkit="toolbar">
          <SelectionBar selected={selection.records} onClear={() => selection.set([])}>
            <Filters list={list} searchLabel={details?.searchLabel} />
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
        {section && resource === described && !list.isStale && (
          <GivenFilters page={resource} sectionUrl={section.url} />
        )}
        {isSortedHere && <p data-relkit="note">{messages.sortedLocally}</p>}
        {rows.length === 0 ? (
          <p data-relkit="empty">
            {(state.search ?? state.filters) ? messages.noMatches : messages.noItems}
          </p>
        ) : (
          <Scroller label={title}>
            <ResourceTable
              aria-label={title}
              items={rows}
              columns={columns}
              renderers={section?.override.renderers}
              sort={state.sort}
              onSortChange={list.setSort}
              selected={selection.keys}
              onSelectedChange={canSelect ? selection.set : undefined}
            />
          </Scroller>
        )}
        <Pager list={list} page={resource} />
      </div>
      <Details
        resource={resource}
        isShown={(name) => name === 'title' || !!details?.isPagingKey(name)}
        shownUrls={[
          ...sections.map(({ url }) => url),
          ...[...resource.links('search'), ...resource.links('collection')]
            .filter(({ templated }) => templated)
            .map(({ href }) => href),
        ]}
      />
      {isExporting && (
        <ExportDialog page={resource} name={title} onClose={() => setIsExporting(false)} />
      )}
    </Page>
  )
}
