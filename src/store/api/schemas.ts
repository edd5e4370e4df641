import type { JsonObject } from '../../model/json.js'
import { linksOf } from '../address.js'
import { collectionSchema } from '../collection.js'
import { collectionUrl, type Context } from './context.js'
import type { Endpoint } from './endpoint.js'
import { searchVariables } from './list-query.js'

/** A model's schema, with its links aimed at this API. */
export function servedSchema(context: Context, endpoint: Endpoint, kind: string): JsonObject {
  const { records, schema, name } = endpoint
  const { origin } = records.address
  const links = linksOf(schema).map((link) => {
    const href = String(link.href)
    const path = origin && href.startsWith(`${origin}/`) ? href.slice(origin.length) : href
    const isElsewhere = /^([a-z][\w+.-]*:|\/\/|\{\+)/i.test(path)
    return isElsewhere ? link : { ...link, href: `${context.base}/${path.replace(/^\//, '')}` }
  })
  const record = { ...records.definition, links }
  if (kind === 'record') return record
  const search = {
    rel: 'search',
    href: collectionUrl(context, records) + searchVariables(endpoint),
  }
  return { ...collectionSchema(name, record), links: [search] }
}
