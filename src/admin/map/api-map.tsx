import type { ReactElement } from 'react'
import { ErrorNotice } from '../../components/parts/error-notice.js'
import { useMessages } from '../../react/messages.js'
import { Diagram } from './diagram.js'
import { MAP_MESSAGES } from './messages.js'
import { useApiMap } from './use-api-map.js'

/** A picture of the API, with kinds of resource as nodes and relations as edges. */
export default function ApiMap(): ReactElement {
  const messages = useMessages(MAP_MESSAGES)
  const [map, retry] = useApiMap()

  return (
    <div data-relkit="api-map" data-state={map.status} aria-busy={map.status === 'loading'}>
      {map.status === 'loading' && <p role="status">{messages.mapProgress(map.visited)}</p>}
      {map.status === 'error' && <ErrorNotice error={map.error} onRetry={retry} />}
      {map.status === 'empty' && (
        <p>{map.failed > 0 ? messages.mapFailures(map.failed) : messages.mapEmpty}</p>
      )}
      {map.status === 'ready' && (
        <>
          <Diagram layout={map.layout} />
          <div data-relkit="map-caption">
            <p>
              {messages.mapSummary(map.visited)}{' '}
              {map.failed > 0 && messages.mapFailures(map.failed)}{' '}
              {!map.isComplete && messages.mapCutShort}
            </p>
            <span data-role="collection">{messages.mapCollection}</span>
            <span data-role="resource">{messages.mapResource}</span>
          </div>
        </>
      )}
    </div>
  )
}
