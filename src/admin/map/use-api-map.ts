import { useEffect, useState } from 'react'
import type { Client } from '../../client/client.js'
import { useClient } from '../../react/context.js'
import { explore, type Exploration } from './explore.js'
import { layOut, type Layout } from './layout.js'

export type MapState =
  | { status: 'loading'; visited: number }
  | { status: 'error'; error: Error }
  | ({ status: 'empty' | 'ready'; layout: Layout } & Exploration)

const STARTING: MapState = { status: 'loading', visited: 0 }

/** Explores once for each mount. The responses are cached, so coming back costs few requests. */
export function useApiMap(): [state: MapState, retry: () => void] {
  const client = useClient()
  const [attempt, setAttempt] = useState(0)
  const [latest, setLatest] = useState<{ client: Client; attempt: number; state: MapState }>()

  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    const show = (state: MapState) => {
      if (!signal.aborted) setLatest({ client, attempt, state })
    }
    explore(client, { signal, onProgress: ({ visited }) => show({ status: 'loading', visited }) })
      .then(async (found) => {
        const status = found.graph.kinds.length > 1 ? 'ready' : 'empty'
        show({ status, layout: await layOut(found.graph), ...found })
      })
      .catch((error: Error) => show({ status: 'error', error }))
    return () => controller.abort()
  }, [client, attempt])

  const isCurrent = latest?.client === client && latest.attempt === attempt
  return [isCurrent ? latest.state : STARTING, () => setAttempt(attempt + 1)]
}
