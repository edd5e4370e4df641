import { useEffect, useRef } from 'react'
import { asksTheSame, toWanted } from '../client/views/list-state.js'
import type { ListView } from '../client/views/view-list.js'
import { isEqual } from '../model/equal.js'
import type { ListState, Sort } from '../model/listing.js'
import { useCommitEffect } from './use-commit-effect.js'
import { useDraft } from './use-draft.js'
import { useLatest } from './use-latest.js'
import { useStable } from './use-stable.js'

export interface ListSetters {
  /** What is asked for. Its `search` is the text as it is typed, to give to an input. */
  state: ListState
  /** Searches once the typing pauses. */
  setSearch: (text: string, options?: { immediately?: boolean }) => void
  /** Replaces the filters. One that the target's URL has stays, unless it is named. */
  setFilters: (filters: object | undefined) => void
  setSort: (sort: Sort | undefined) => void
}

/** The ways to change a list's state. Each goes to `onChange`, and comes back as `state`. */
export function useListState(
  state: ListState,
  { listing, isSettled }: ListView,
  pause: number,
  onChange: (wanted: ListState) => void,
): ListSetters & { turnTo: (page: string | undefined) => void } {
  const searched = state.search?.trim() ?? ''
  const { draft, type, noteSent } = useDraft(searched)
  // Two changes in one event both count.
  const unrendered = useRef<{ changes?: ListState; text?: string }>({})
  useCommitEffect(() => {
    unrendered.current = {}
  })

  const change = useLatest((given: ListState) => {
    const changes = (unrendered.current.changes = { ...unrendered.current.changes, ...given })
    const search = (unrendered.current.text ?? draft ?? searched).trim()
    const next = { ...state, search, ...changes }
    // What is done to the loaded page alone is no reason to leave it.
    if (!(isSettled && asksTheSame(listing, state, next)) && !isSameQuestion(state, next))
      next.page = undefined
    const wanted = toWanted(listing, next)
    noteSent(search)
    if (!isEqual(wanted, toWanted(listing, state))) onChange(wanted)
  })
  useEffect(() => {
    if (draft === undefined || draft.trim() === searched) return
    const timer = setTimeout(() => change({}), pause)
    return () => clearTimeout(timer)
  }, [draft, searched, pause, change])

  return {
    state: useStable(draft === undefined ? state : { ...state, search: draft }, isEqual),
    setSearch: useLatest((text, options) => {
      type((unrendered.current.text = text ?? ''))
      if (options?.immediately || pause === 0) change({})
    }),
    setFilters: useLatest((filters) =>
      change({ filters: { ...listing?.state.filters, ...filters } }),
    ),
    setSort: useLatest((sort) => change({ sort })),
    turnTo: useLatest((page) => void (page !== undefined && change({ page }))),
  }
}

function isSameQuestion(a: ListState, b: ListState): boolean {
  return isEqual(toWanted(undefined, { ...a, page: '' }), toWanted(undefined, { ...b, page: '' }))
}
