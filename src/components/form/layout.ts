import { createContext, useMemo, useState, type Context } from 'react'
import type { FormStore } from '../../react/form/form-store.js'
import { useCommitEffect } from '../../react/use-commit-effect.js'

/** What an `<AutoForm>` offers to the `<AutoField>`s among its children. */
export interface Layout {
  store: FormStore | undefined
  /** Takes a field out of the form's own list, until the function that it gives is called. */
  place: (name: string) => () => void
}

export const LayoutContext: Context<Layout | undefined> = /* @__PURE__ */ createContext<
  Layout | undefined
>(undefined)

interface LayoutState {
  layout: Layout
  /** The names that an `<AutoField>` shows. */
  placed: string[]
  /** The names of all the fields on show, or `undefined` if none is left out. */
  shown: string[] | undefined
}

export function useLayout(
  store: FormStore | undefined,
  fields: readonly string[] | undefined,
): LayoutState {
  const [places, setPlaces] = useState<{ name: string }[]>([])
  const layout = useMemo<Layout>(
    () => ({
      store,
      place(name) {
        const place = { name }
        setPlaces((others) => [...others, place])
        return () => setPlaces((all) => all.filter((other) => other !== place))
      },
    }),
    [store],
  )
  const placed = places.map(({ name }) => name)
  const shown = fields && [...fields, ...placed]
  useCommitEffect(() => store?.tree.showOnly(shown))
  return { layout, placed, shown }
}
