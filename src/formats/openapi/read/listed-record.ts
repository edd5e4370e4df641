import { HttpError } from '../../../model/errors/http-error.js'
import { LimitError } from '../../../model/errors/limit-error.js'
import { exactData } from '../../../model/exact-data.js'
import { tryExpandLink } from '../../../model/link.js'
import type { DescribeContext } from '../../../model/reading.js'
import type { ResponseRecord } from '../../../model/response-record.js'
import { stringifyJson } from '../../../model/stringify-json.js'
import type { Api } from '../api/api.js'
import { isReadable } from '../api/lists.js'
import { isPlain, opened } from './answer.js'
import { addressOf } from './list-link.js'
import { locatorOf } from './locate.js'
import { standingOf } from './pages.js'

/**
 * The answer for a record that has no `GET` of its own: its row, as its list has it now.
 * `undefined` for any other URL, which the server is to be asked for.
 */
export async function listedRecord(
  api: Api,
  url: string,
  get: DescribeContext['get'],
  mostPages: number,
): Promise<ResponseRecord | undefined> {
  const { kind, route, collection, values = [] } = api.placeOf(url) ?? {}
  if (kind !== 'record' || !collection || !route || isReadable(route)) return undefined
  const first = addressOf(api, collection, values)
  const place = api.placeOf(first.href)
  if (first.templated || !place) return undefined
  const load = async (its: string) => opened(await get(its), place)

  const seen = new Set<string>()
  for (let at: string | undefined = first.href; at !== undefined && !seen.has(at);) {
    if (seen.add(at).size > mostPages) throw new LimitError(url, 'pages', mostPages)
    const page = await load(at)
    // A row of another format is no document by itself.
    if (!isPlain(page) || !page.items) return undefined
    const rows = page.items.map(({ data }) => data)
    const locator = await locatorOf({ api, collection, values }, rows, get)
    if (!locator && rows.length > 0) return undefined
    const row = page.items.find(({ data }) => locator?.urlOf(data) === url)
    if (row) {
      const headers = { 'content-type': 'application/json' }
      return { url, status: 200, headers, body: stringifyJson(exactData(row)) }
    }
    const turns = await standingOf(page, at, collection, load)
    const link = page.link('next')
    at = link ? tryExpandLink(link) : turns?.links.find(({ rel }) => rel === 'next')?.href
  }
  throw new HttpError('GET', url, 404, { message: 'It is not in its list', fieldErrors: [] })
}
