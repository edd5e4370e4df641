import { useState, type ReactElement } from 'react'
import { AutoForm } from '../../components/form/index.js'
import type { Field } from '../../model/field.js'
import type { Form } from '../../model/form.js'
import type { JsonObject } from '../../model/json.js'
import { useAdminMessages } from '../messages.js'
import { Dialog } from '../parts/dialog.js'
import { useNavigation } from '../routing/navigation.js'
import { SearchBox } from './search-box.js'
import type { Search } from './search.js'

const INLINE_FILTERS = 2

/** The server's search and filters. Where it advertises no search, the loaded rows can be filtered. */
export function Filters({ search }: { search: Search | undefined }): ReactElement {
  const messages = useAdminMessages()
  const { route, go } = useNavigation()
  const [isOpen, setIsOpen] = useState(false)
  const { text, filters = [], values = {} } = search ?? {}
  // Words typed before the server's search was known filter the page, until the search takes them.
  const words = text && (values[text.name] ?? route.find)
  const apply = (changes: JsonObject, replace = false) => {
    const url = search?.urlWith({ ...(text && { [text.name]: words }), ...changes })
    if (url) go({ ...route, url, find: text ? undefined : route.find }, { replace })
  }

  const inline = filters
    .filter(({ options, multiple }) => options && !multiple)
    .slice(0, INLINE_FILTERS)
  const others = filters.filter((field) => !inline.includes(field))
  const active = others.filter(({ name }) => name in values).length
  const cleared = (fields: Field[]) =>
    Object.fromEntries(fields.map(({ name }) => [name, undefined]))

  return (
    <div data-part="filters" role="search">
      {text ? (
        <SearchBox
          label={/^(q|s|query)$/i.test(text.label) ? messages.searchList : text.label}
          value={String(words ?? '')}
          onSearch={(typed) => apply({ [text.name]: typed }, text.name in values)}
        />
      ) : (
        <SearchBox
          label={messages.filterPage}
          value={route.find ?? ''}
          onSearch={(find) => go({ ...route, find }, { replace: !!route.find })}
        />
      )}
      {inline.map(({ name, label, options = [], value: preset }) => (
        <select
          key={name}
          aria-label={label}
          value={String(values[name] ?? preset ?? '')}
          onChange={({ target }) => apply({ [name]: target.value })}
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
      {search?.isFiltered && (
        <button
          type="button"
          data-variant="quiet"
          onClick={() => apply(cleared(text ? [text, ...filters] : filters))}
        >
          {messages.clearFilters}
        </button>
      )}
      {search && isOpen && (
        <Dialog title={messages.moreFilters} onClose={() => setIsOpen(false)}>
          <AutoForm
            form={formOfFilters(search, others)}
            submitLabel={messages.applyFilters}
            onCancel={() => setIsOpen(false)}
            onNavigate={(_url, chosen) => {
              setIsOpen(false)
              apply({ ...cleared(others), ...chosen })
            }}
          />
        </Dialog>
      )}
    </div>
  )
}

function formOfFilters({ form, values }: Search, fields: Field[]): Form {
  return {
    ...form,
    resource: form.resource,
    schema: undefined,
    buttons: undefined,
    fields: fields.map((field) => ({ ...field, required: false, value: values[field.name] })),
  }
}
