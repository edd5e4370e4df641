import type { ReactNode } from 'react'
import { failedSearches } from '../../model/document-search.js'
import type { Resource } from '../../model/resource.js'
import { onDemand } from '../parts/on-demand.js'

const NothingFound = onDemand(() => import('./nothing-found.js'))

/** Shows only for a root whose document was looked for in vain. */
export function SearchReport({ root }: { root: Resource | undefined }): ReactNode {
  const tried = root?.response && failedSearches.get(root.response)
  return tried && <NothingFound tried={tried} />
}
