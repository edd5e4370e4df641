import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isWithin, originOf, pathOf } from '../../model/url.js'
import type { RequestOptions } from '../options.js'
import type { Connection } from './connection.js'
import { request } from './request.js'

/** Throws if a page with scripts is the `index.html` that a server gives for any path that it lacks. */
export async function refuseAppPage(
  connection: Connection,
  record: ResponseRecord,
  options: RequestOptions,
): Promise<void> {
  const { root } = connection.settings
  const { url, body } = record
  if (!root || !mayBeAppPage(record, root)) return
  // An OpenAPI document stands in for such a root.
  if (url === root && connection.options.openapi) return
  const nowhere = { method: 'GET', url: new URL('relkit-no-such-page', url).href }
  const answer = await request(
    connection,
    { ...nowhere, headers: { accept: 'text/html' } },
    options,
  ).catch(() => undefined)
  const withoutNonces = (html: string) => html.replace(/nonce="[^"]*"/g, '')
  if (answer?.record.url !== nowhere.url || answer.record.status !== 200) return
  if (withoutNonces(answer.record.body) !== withoutNonces(body)) return
  const advice = isWithin(url, root)
    ? `Check the root, and that a proxy passes ${root} on to the API`
    : `It is outside the root, ${root}: begin a target with the root's path, or map links with rewriteUrl`
  throw new HypermediaError(
    `${url} gave the application's own page, and not the API. ${advice}`,
    url,
  )
}

/** A page of an HTML API has links, data or forms, and is worth no second request. */
function mayBeAppPage({ url, body }: ResponseRecord, root: string): boolean {
  if (!isWithin(url, originOf(root)) || /<form\s/i.test(body)) return false
  if (!/<(a|dl|table)[\s>]/i.test(body) || !isWithin(url, root)) return true
  return pathOf(url) === pathOf(root) && /<script[^>]+type="module"/i.test(body)
}
