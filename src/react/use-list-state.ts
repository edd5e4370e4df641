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

/** A change that has not come back by then was refused. */
const ROUTER_PATIENCE = 2000

/** The ways to change a list's state. Each goes to `onChange`, and comes back as `state`. */
export function useListState(
  state: ListState,
  { listing, isSettled }: ListView,
  pause: number,
  onChange: (wanted: ListState) => void,
): ListSetters & { turnTo: (page: string | undefined) => void; forget: () => void } {
  const searched = state.search?.trim() ?? ''
  const { draft, type, noteSent } = useDraft(searched)
  const unrendered = useRef<string>(undefined)
  useCommitEffect(() => {
    unrendered.current = undefined
  })

  // A change builds on those that have not come back yet, from the same event or a slow router.
  const underWay = useRef<{ state: ListState; until: number }[]>([])
  useCommitEffect(() => {
    const index = underWay.current.findIndex((its) => isSame(its.state, state))
    underWay.current = index < 0 ? [] : underWay.current.slice(index + 1)
  }, [state])
  const latest = () => underWay.current.findLast(({ until }) => Date.now() < until)?.state ?? state

  const change = useLatest((given: ListState) => {
    const base = latest()
    const search = (unrendered.current ?? draft ?? searched).trim()
    const next = { ...base, search, ...given }
    // A page belongs to its question, though what is done to the loaded rows is no reason to leave it.
    const from = 'page' in given ? state : base
    if (!(isSettled && asksTheSame(listing, from, next)) && !isSameQuestion(from, next))
      next.page = undefined
    noteSent(search)
    if (isSame(next, state) && isSame(next, base)) return
    underWay.current.push({ state: next, until: Date.now() + ROUTER_PATIENCE })
    onChange(toWanted(listing, next))
  })
  const sendDraft = useLatest(() => {
    if (draft?.trim() !== latest().search) change({})
  })
  useEffect(() => {
    if (draft === undefined || draft.trim() === searched) return
    const timer = setTimeout(sendDraft, pause)
    return () => clearTimeout(timer)
  }, [draft, searched, pause, sendDraft])

  return {
    state: useStable(draft === undefined ? state : { ...state, search: draft }, isEqual),
    setSearch: useLatest((text, options) => {
      type((unrendered.current = text ?? ''))
      if (options?.immediately || pause === 0) change({})
    }),
    setFilters: useLatest((filters) =>
      change({ filters: { ...listing?.state.filters, ...filters } }),
    ),
    setSort: useLatest((sort) => change({ sort })),
    turnTo: useLatest((page) => void (page !== undefined && change({ page }))),
    forget: useLatest(() => {
      underWay.current = []
      type(undefined)
    }),
  }
}

function isSameQuestion(a: ListState, b: ListState): boolean {
  return isSame({ ...a, page: '' }, { ...b, page: '' })
}

function isSame(a: ListState, b: ListState): boolean {
  return isEqual(toWanted(undefined, a), toWanted(undefined, b))
}
