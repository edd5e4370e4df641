import { withoutUndefined } from '../../model/json.js'
import { DEFAULT_PAGE_SIZE } from '../collection.js'
import { recordsOf } from '../define-model.js'
import type { Records } from '../records.js'
import { may } from './authorize.js'
import { PATCH_TYPES } from './changes.js'
import type { Context } from './context.js'
import { createEndpoints } from './endpoint.js'
import type { ApiOptions } from './options.js'
import { asRefusal, refusal } from './refusal.js'
import { negotiate } from './respond.js'
import { findRoute, type Route } from './routes.js'

const DEFAULTS: Context['options'] = {
  title: 'API',
  authorize: () => true,
  pageSize: DEFAULT_PAGE_SIZE,
  maxPageSize: 200,
  maxBodySize: 1024 * 1024,
  onError: (error) => console.error(error),
}

/** A hypermedia API over models, as a handler that any Fetch-style server can mount. */
export function createApi({
  models,
  base = '',
  ...given
}: ApiOptions): (request: Request) => Promise<Response> {
  const endpoints = createEndpoints(models.map(recordsOf))
  const options = { ...DEFAULTS, ...withoutUndefined(given) }

  return async (request) => {
    const url = new URL(request.url)
    const root = new URL(base || '/', url.origin).href.replace(/\/$/, '')
    let response: Response
    try {
      const known = { listable: new Set<Records>(), scopes: new Map() }
      response = await handle({ request, url, base: root, endpoints, options, ...known })
    } catch (error) {
      const known = asRefusal(error)
      if (!known) options.onError(error, request)
      response = (known ?? refusal(500, 'The server could not complete the request')).response
    }
    return request.method === 'HEAD' ? new Response(null, response) : response
  }
}

async function handle(context: Context): Promise<Response> {
  const { method } = context.request
  const route = routeOf(context)
  for (const endpoint of context.endpoints) {
    if (await may(context, 'list', endpoint)) context.listable.add(endpoint.records)
  }
  if (method === 'OPTIONS') return withAllow(route, new Response(null, { status: 204 }))
  const name = method === 'HEAD' ? 'GET' : method
  const serve = Object.hasOwn(route.methods, name) && route.methods[name]
  if (!serve) {
    return withAllow(
      route,
      refusal(405, `${context.url.pathname} does not take ${method}`).response,
    )
  }
  if (name === 'GET') return withAllow(route, await serve())
  // A write whose answer would be refused must not happen.
  if (name !== 'DELETE') negotiate(context)
  return serve()
}

function routeOf(context: Context): Route {
  const { pathname } = context.url
  const prefix = new URL(context.base).pathname.replace(/\/$/, '')
  try {
    decodeURIComponent(pathname)
  } catch {
    throw refusal(400, `The path ${pathname} has a malformed percent escape`)
  }
  const route =
    `${pathname}/`.startsWith(`${prefix}/`) && findRoute(context, pathname.slice(prefix.length))
  if (!route) throw refusal(404, `Nothing is served at ${pathname}`)
  return route
}

async function withAllow(route: Route, response: Response): Promise<Response> {
  const methods = (await route.allowed?.()) ?? Object.keys(route.methods)
  const all = [
    ...methods.flatMap((method) => (method === 'GET' ? ['GET', 'HEAD'] : method)),
    'OPTIONS',
  ]
  response.headers.set('allow', all.join(', '))
  if (methods.includes('PATCH')) response.headers.set('accept-patch', PATCH_TYPES.join(', '))
  return response
}
