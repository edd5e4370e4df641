import { useState } from 'react'
import { rowKeys } from '../../components/table/row-keys.js'
import type { Resource } from '../../model/resource.js'
import { Sightings } from '../../model/sightings.js'

interface Selection {
  records: Resource[]
  /** As `<ResourceTable>` takes and gives them. */
  keys: string[]
  set: (keys: string[]) => void
}

/** Remembers records and not URLs, as another record may come on show with the same `url`. */
export function useSelection(rows: Resource[]): Selection {
  const [picked, setPicked] = useState<Sightings>()
  const isPicked = rows.map((row) => !!picked?.has(row))
  return {
    records: rows.filter((_, index) => isPicked[index]),
    keys: picked ? rowKeys(rows).flatMap((key, index) => (isPicked[index] && key) || []) : [],
    set(keys) {
      const wanted = new Set<string | undefined>(keys)
      const all = rowKeys(rows)
      setPicked(new Sightings(rows.filter((_, index) => wanted.has(all[index]))))
    },
  }
}
