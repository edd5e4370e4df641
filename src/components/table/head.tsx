import type { ReactElement } from 'react'
import type { Sort } from '../../model/listing.js'
import { useMessages } from '../../react/messages.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'
import type { Column } from './columns.js'

interface HeadProps {
  columns: Column[]
  sort: Sort | undefined
  onSortChange: ((sort: Sort | undefined) => void) | undefined
  /** `undefined` if rows cannot be selected. */
  selected: 'none' | 'some' | 'all' | undefined
  onSelectAll: (isSelected: boolean) => void
}

export function Head({
  columns,
  sort,
  onSortChange,
  selected,
  onSelectAll,
}: HeadProps): ReactElement {
  const { selectAll } = useMessages(VIEW_MESSAGES)
  return (
    <thead>
      <tr aria-rowindex={1}>
        {selected && (
          <td data-column="select">
            <input
              type="checkbox"
              aria-label={selectAll}
              checked={selected === 'all'}
              ref={(input) => void (input && (input.indeterminate = selected === 'some'))}
              onChange={({ target }) => onSelectAll(target.checked)}
            />
          </td>
        )}
        {columns.map(({ name, label, isNumeric, isTitle }) => (
          <th
            key={name}
            scope="col"
            aria-sort={sort?.name === name ? sort.direction : undefined}
            data-column={isNumeric && !isTitle ? 'number' : undefined}
          >
            {onSortChange && name ? (
              <button type="button" onClick={() => onSortChange(nextSort(name, sort))}>
                {label}
              </button>
            ) : (
              label
            )}
          </th>
        ))}
      </tr>
    </thead>
  )
}

function nextSort(name: string, sort: Sort | undefined): Sort | undefined {
  if (sort?.name !== name) return { name, direction: 'ascending' }
  return sort.direction === 'ascending' ? { name, direction: 'descending' } : undefined
}
