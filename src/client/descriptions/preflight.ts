import { isOnApi } from '../../model/api-origins.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { originOf } from '../../model/url.js'
import type { Connection } from '../transport/connection.js'
import { pageOrigin } from '../transport/page.js'

const warned = new WeakSet<Connection>()

/** Tells the developer, once, if the page's own server takes `OPTIONS` for a CORS preflight. */
export function warnOfPreflight(
  connection: Connection,
  { url, status, headers }: ResponseRecord,
): void {
  const { settings } = connection
  const isPreflight = status === 204 && headers['access-control-allow-methods'] && !headers.allow
  const isOnPage = originOf(settings.root ?? '') === pageOrigin() && isOnApi(url, settings)
  if (!isPreflight || !isOnPage || warned.has(connection)) return
  warned.add(connection)
  console.warn(
    `Relkit: OPTIONS ${url} was answered as a CORS preflight, so forms may be missing or ` +
      'guessed from data. Behind Vite, set server.cors to false.',
  )
}
