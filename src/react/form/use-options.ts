import { useState } from 'react'
import { isEqual } from '../../model/equal.js'
import { createField, type Field, type FieldOption } from '../../model/field.js'
import { toList } from '../../model/json.js'
import { useClient } from '../context.js'
import type { Status } from '../use-cache-view.js'
import { useStable } from '../use-stable.js'
import { referenceKey, spelledLike } from './options.js'
import { optionText } from './text/references.js'
import { useOptionList, type OptionList } from './use-option-list.js'
import { useValueTitles } from './use-value-titles.js'

export interface UseOptionsResult {
  /** Those that match the search. Each `value` is ready for the field's `setValue`. */
  options: FieldOption[]
  /** The field's values with their labels, whether or not `options` has them. */
  selected: FieldOption[]
  search: string
  /** A server is asked once typing pauses. */
  setSearch: (text: string) => void
  hasNext: boolean
  /** Adds the next page. It resolves when that is done, and a failure shows in `error`. */
  loadNext: () => Promise<void>
  /** `pending` while more options are on their way. */
  status: Status
  error: Error | null
}

const NO_FIELD = /* @__PURE__ */ createField({ name: '' })

/** The options of a relation or a choice, for a picker of your own. `field` may still be loading. */
export function useOptions(field: Field | undefined): UseOptionsResult {
  const [search, setSearch] = useState('')
  const given = field ?? NO_FIELD
  const { value: stored } = useStable(given, (a, b) => a.name === b.name)
  const { options, selected, hasNext, loadNext, state, error } = usePicker(given, search, stored)
  const status = error ? 'error' : !field || state === 'loading' ? 'pending' : 'success'
  return { options, selected, search, setSearch, hasNext, loadNext, status, error }
}

interface PickerState extends OptionList {
  selected: FieldOption[]
}

/** `useOptions` for a caller that holds the search text, and knows the value that is stored. */
export function usePicker(field: Field, search: string, stored: unknown): PickerState {
  const { root } = useClient()
  const list = useOptionList({ ...field, value: stored }, search.trim())
  const values = toList(field.value).filter((value) => value !== '')
  const held = [...toList(stored), ...values]
  const options = list.options.map((option) => ({
    ...option,
    value: spelledLike(held, option.value, root),
  }))

  // A search result is gone once the search is, and its label is still needed.
  const { labels } = useStable(
    { field, labels: new Map<string, string>() },
    (a, b) => a.field.name === b.field.name,
  )
  for (const { value, label } of list.known) labels.set(referenceKey(value, root), label)
  const labelOf = (value: unknown) => labels.get(referenceKey(value, root))
  const isAwaited = list.state === 'loading' && list.known.length === 0
  const isTyped = !field.multiple && (list.state === 'unknown' || list.state === 'failed')
  const titles = useValueTitles(
    values.map((value) =>
      isAwaited || isTyped || labelOf(value) !== undefined ? undefined : value,
    ),
    list.source,
  )
  const selected = values.map((value, index) => ({
    value,
    label: labelOf(value) ?? titles[index] ?? optionText(value),
  }))
  return { ...list, options: useStable(options, isEqual), selected: useStable(selected, isEqual) }
}
