import { createContext } from 'react'
import type { Value } from '../../model/property.js'

/** The titles of linked records, which a table or a list looks up for all of its values at once. */
export const TitlesContext = createContext<ReadonlyMap<string, string>>(new Map())

/** The URLs among some values that come with no title. */
export function untitledUrls(values: Value[]): string[] {
  return values.flatMap((value) => {
    if (value.kind === 'link') return value.title ? [] : value.value
    return value.kind === 'resource' && !value.value.title ? (value.value.url ?? []) : []
  })
}
