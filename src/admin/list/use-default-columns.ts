import { useState } from 'react'
import type { Column } from '../../components/table/columns.js'
import { isEqual } from '../../model/equal.js'

/** Those chosen from the most rows so far, so that a narrow search does not rearrange the table. */
export function useDefaultColumns(all: Column[], rowCount: number): string[] {
  const names = all.filter(({ isDefault }) => isDefault).map(({ name }) => name)
  const [best, setBest] = useState({ names, rowCount })
  if (rowCount >= best.rowCount && !isEqual(best, { names, rowCount })) setBest({ names, rowCount })
  // Rows of another kind need their own.
  const fits = best.names.every((name) => all.some((column) => column.name === name))
  return fits ? best.names : names
}
