import { useState, type ReactElement } from 'react'
import { mapValues } from '../../model/json.js'
import type { UseListResult } from '../../react/use-list.js'
import { useAdminMessages } from '../messages.js'
import { Icon } from '../parts/icon.js'
import { onDemand } from '../parts/on-demand.js'

interface FiltersProps {
  list: UseListResult
  /** What the server calls its search. */
  searchLabel: string | undefined
}

const FiltersDialog = onDemand(() => import('./filters-dialog.js'))
const INLINE_FILTERS = 2

/** The server's search and filters. Where it has no search, the loaded rows can be filtered. */
export function Filters({ list, searchLabel = 'q' }: FiltersProps): ReactElement {
  const messages = useAdminMessages()
  const [isOpen, setIsOpen] = useState(false)
  const { canSearch, filters = [] } = list.listing ?? {}
  const { search = '', filters: values = {} } = list.state
  const serversLabel = /^(q|s|query)$/i.test(searchLabel) ? messages.searchList : searchLabel
  const label = canSearch ? serversLabel : messages.filterPage

  const inline = filters
    .filter(({ options, multiple }) => options && !multiple)
    .slice(0, INLINE_FILTERS)
  const others = filters.filter((field) => !inline.includes(field))
  const active = others.filter(({ name }) => name in values).length
  const clear = () => {
    if (canSearch) list.setSearch('')
    list.setFilters(mapValues(values, () => undefined))
  }

  return (
    <div data-part="filters" role="search">
      <div data-part="search">
        <Icon name="search" />
        <input
          type="search"
          aria-label={label}
          placeholder={label}
          value={search}
          onChange={({ target }) => list.setSearch(target.value)}
          onKeyDown={({ key }) => key === 'Enter' && list.setSearch(search, { immediately: true })}
        />
      </div>
      {inline.map(({ name, label, options = [], value: preset }) => (
        <select
          key={name}
          aria-label={label}
          value={String(values[name] ?? preset ?? '')}
          onChange={({ target }) => list.setFilters({ ...values, [name]: target.value })}
        >
          {/* A preset that the URL does not account for is what the server applies unasked. */}
          {(preset === undefined || preset === values[name]) && (
            <option value="">{messages.anyValue(label)}</option>
          )}
          {options
            .filter(({ value }) => value !== '')
            .map(({ value, label }) => (
              <option key={String(value)} value={String(value)}>
                {label}
              </option>
            ))}
        </select>
      ))}
      {others.length > 0 && (
        <button type="button" onClick={() => setIsOpen(true)}>
          {messages.moreFilters}
          {active > 0 && <span data-relkit="badge">{active}</span>}
        </button>
      )}
      {(list.state.filters ?? list.listing?.state.search) && (
        <button type="button" data-variant="quiet" onClick={clear}>
          {messages.clearFilters}
        </button>
      )}
      {isOpen && <FiltersDialog list={list} fields={others} onClose={() => setIsOpen(false)} />}
    </div>
  )
}
