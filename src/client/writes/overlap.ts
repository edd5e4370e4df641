import type { QueryClient } from '@tanstack/query-core'
import { pathOf } from '../../model/url.js'
import type { Session } from '../session.js'

const writesUnderWay = new WeakMap<QueryClient, Set<{ path: string; isOverlapped: boolean }>>()

/** Call it as a write starts. The result, called as it ends, tells if another to the URL overlapped it. */
export function watchForOverlap({ cache: { queryClient } }: Session, url: string): () => boolean {
  const writes = writesUnderWay.get(queryClient) ?? new Set()
  writesUnderWay.set(queryClient, writes)
  const own = { path: pathOf(url), isOverlapped: false }
  for (const other of writes)
    if (other.path === own.path) own.isOverlapped = other.isOverlapped = true
  writes.add(own)
  return () => {
    writes.delete(own)
    return own.isOverlapped
  }
}
