import {
  forwardRef,
  useCallback,
  useEffect,
  useMemo,
  useRef,
  type ReactElement,
  type ReactNode,
  type RefAttributes,
  type TableHTMLAttributes,
} from 'react'
import { cellsOf } from '../../model/cells.js'
import { isEqual } from '../../model/equal.js'
import { humanize } from '../../model/humanize.js'
import type { Sort } from '../../model/listing.js'
import type { Resource } from '../../model/resource.js'
import { useMessages } from '../../react/messages.js'
import { useDescribed, useLoadedStubs, useTitles } from '../../react/use-enrichment.js'
import { useStable } from '../../react/use-stable.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'
import { ErrorNotice } from '../parts/error-notice.js'
import type { Overloaded } from '../parts/overloaded.js'
import { Skeleton } from '../parts/skeleton.js'
import { stateOf, type StateProps } from '../parts/state.js'
import type { Renderers } from '../values/renderers.js'
import { TitlesContext, untitledUrls } from '../values/titles.js'
import { columnsOf, type Column } from './columns.js'
import { Head } from './head.js'
import { rowKeys } from './row-keys.js'
import { Row, VALUES_IN_A_CELL } from './row.js'
import { useRowWindow } from './use-row-window.js'

export interface ResourceTableProps<T = unknown>
  extends Omit<TableHTMLAttributes<HTMLTableElement>, 'resource'>, StateProps {
  /** A collection. `undefined` while it loads. */
  resource?: Resource<unknown, T>
  /** The rows, in place of the resource's own, such as `useCollection`'s. */
  items?: readonly Resource<T>[]
  /** The names of the properties or relations to show. Chosen from the rows by default. */
  columns?: readonly string[]
  renderers?: Renderers<NoInfer<T>>
  /** Shown in the heading. Putting the rows in that order is up to the caller. */
  sort?: Sort
  /** Makes the headings buttons. */
  onSortChange?: (sort: Sort | undefined) => void
  /** The URLs of the selected rows. Records that share one are told apart by a fragment. */
  selected?: readonly string[]
  /** Gives each row a checkbox. */
  onSelectedChange?: (urls: string[]) => void
}

type Signature = <T = unknown>(
  props: ResourceTableProps<T> & RefAttributes<HTMLTableElement>,
) => ReactNode

const SKELETON = { rows: 10, columns: 4 }

/** A collection's members. Of a long list, only the rows near the screen are rendered. */
export const ResourceTable = /* @__PURE__ */ forwardRef<HTMLTableElement, ResourceTableProps>(
  function ResourceTable(
    {
      resource,
      items: given,
      columns: names,
      renderers,
      sort,
      onSortChange,
      selected = [],
      onSelectedChange,
      error,
      children,
      ...props
    },
    ref,
  ) {
    const messages = useMessages(VIEW_MESSAGES)
    const described = useDescribed(given ? undefined : resource)
    const items = given ?? (described && (described.items ?? described.embedded()))
    const count = items?.length ?? 0
    const body = useRef<HTMLTableSectionElement>(null)
    const { start, end, rowHeight } = useRowWindow(count, body)
    const rows = useLoadedStubs(items?.slice(start, end) ?? [])

    const sample = start === 0 || !items?.[0]?.properties.length ? rows : items
    const columns = useStable(chooseColumns(sample, names, messages.record), isEqual)
    const shownValues = rows.flatMap((row) =>
      columns.flatMap(
        ({ name }) => cellsOf(row).get(name)?.values.slice(0, VALUES_IN_A_CELL) ?? [],
      ),
    )
    const titles = useStable(useTitles(untitledUrls(shownValues)), (a, b) =>
      isEqual([...a], [...b]),
    )
    const selection = new Set(selected)
    const select = useSelect(selected, onSelectedChange)
    const canSelect = !!onSelectedChange
    const keys = useMemo(() => (canSelect && items ? rowKeys(items) : []), [canSelect, items])

    const state = stateOf(items?.length, error)
    const width = columns.length + (onSelectedChange ? 1 : 0)
    const allUrls = () => keys.flatMap((key) => key ?? [])
    return (
      <table
        data-relkit="resource-table"
        data-state={state}
        aria-busy={state === 'loading' || undefined}
        aria-rowcount={state === 'ready' ? count + 1 : undefined}
        {...props}
        ref={ref}
      >
        {children}
        {state === 'ready' && (
          <Head
            columns={columns}
            sort={sort}
            onSortChange={onSortChange}
            selected={
              onSelectedChange &&
              (selection.size === 0
                ? 'none'
                : allUrls().every((url) => selection.has(url))
                  ? 'all'
                  : 'some')
            }
            onSelectAll={(isSelected) => onSelectedChange?.(isSelected ? allUrls() : [])}
          />
        )}
        <tbody ref={body}>
          {state === 'loading' && <SkeletonRows />}
          {(state === 'error' || state === 'empty') && (
            <tr>
              <td>
                {state === 'error' && error ? <ErrorNotice error={error} /> : messages.noItems}
              </td>
            </tr>
          )}
          <Spacer height={start * rowHeight} width={width} />
          <TitlesContext.Provider value={titles}>
            {rows.map((item, offset) => (
              <Row
                key={start + offset}
                item={item}
                index={start + offset}
                columns={columns}
                renderers={renderers}
                isSelected={onSelectedChange && selection.has(keys[start + offset] ?? '')}
                selectionKey={keys[start + offset]}
                onSelect={select}
              />
            ))}
          </TitlesContext.Provider>
          <Spacer height={(count - end) * rowHeight} width={width} />
        </tbody>
      </table>
    )
  },
) as Overloaded<Signature, ResourceTableProps, HTMLTableElement>

/** One column always leads to the row's own page, and is added if no property suits. */
function chooseColumns(
  items: readonly Resource[],
  names: readonly string[] | undefined,
  recordLabel: string,
): Column[] {
  const all = columnsOf(items)
  const blank = { isTitle: false, isNumeric: false, isDefault: true }
  const chosen = names
    ? names.map(
        (name) =>
          all.find((column) => column.name === name) ?? { ...blank, name, label: humanize(name) },
      )
    : all.filter(({ isDefault }) => isDefault)
  const needsOne = chosen.length < all.length || chosen.length === 0 || items[0]?.url !== undefined
  return chosen.some(({ isTitle }) => isTitle) || !needsOne
    ? chosen
    : [{ ...blank, name: '', label: recordLabel, isTitle: true }, ...chosen]
}

/** A handler that never changes, so that selecting one row renders no other. */
function useSelect(selected: readonly string[], onChange: ((urls: string[]) => void) | undefined) {
  const latest = useRef({ selected, onChange })
  useEffect(() => {
    latest.current = { selected, onChange }
  })
  return useCallback((key: string, isSelected: boolean) => {
    const others = latest.current.selected.filter((other) => other !== key)
    latest.current.onChange?.(isSelected ? [...others, key] : others)
  }, [])
}

function Spacer({ height, width }: { height: number; width: number }): ReactElement | null {
  if (height <= 0) return null
  return (
    <tr aria-hidden>
      <td colSpan={width} style={{ height, padding: 0, border: 0 }} />
    </tr>
  )
}

function SkeletonRows(): ReactElement[] {
  return Array.from({ length: SKELETON.rows }, (_, row) => (
    <tr key={row}>
      {Array.from({ length: SKELETON.columns }, (_, column) => (
        <td key={column}>
          <Skeleton speaks={row + column === 0} />
        </td>
      ))}
    </tr>
  ))
}
