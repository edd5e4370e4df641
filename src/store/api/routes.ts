import { demand, may } from './authorize.js'
import { filterAsync, recordUrl, type Context } from './context.js'
import type { Endpoint, Offer } from './endpoint.js'
import { readInScope } from './readable.js'
import { HAL_FORMS, respond, tagged } from './respond.js'
import { servedSchema } from './schemas.js'
import { isAvailable, readOffered, readPermitted, type Subject } from './subject.js'
import { formProperties } from './templates.js'
import { actionUrl, collectionView, post, recordView, rootView } from './views.js'
import { create, patch, perform, put, remove } from './writes.js'

const RECORD_ACTIONS: Record<string, string> = {
  GET: 'read',
  PUT: 'update',
  PATCH: 'update',
  DELETE: 'delete',
}

export interface Route {
  methods: Record<string, () => Promise<Response>>
  /** The methods that this user may use now. All of them if absent. */
  allowed?(): Promise<string[]>
}

export function findRoute(context: Context, path: string): Route | undefined {
  const { endpoints } = context
  const bare = (each: string) => each.replace(/\/$/, '')
  if (bare(path) === '')
    return { methods: { GET: async () => respond(context, await rootView(context)) } }

  const [, name = '', kind] = /^\/_schemas\/([^/]+)\/(record|collection)$/.exec(path) ?? []
  for (const endpoint of endpoints) {
    if (kind && endpoint.name === decodeURIComponent(name))
      return schemaRoute(context, endpoint, kind)
    if (bare(endpoint.records.address.collectionPath) === bare(path))
      return collectionRoute(context, endpoint)
  }
  for (const endpoint of endpoints) {
    const { match } = endpoint.records.address
    const key = match(path)
    if (key) return recordRoute({ context, endpoint, key })
    const offer = endpoint.actions.find((action) => path.endsWith(`/${action.name}`))
    const parent = path.slice(0, path.lastIndexOf('/') + 1)
    const owner = offer && (match(parent) ?? match(bare(parent)))
    if (owner) return actionRoute({ context, endpoint, key: owner }, offer)
  }
  return undefined
}

function schemaRoute(context: Context, endpoint: Endpoint, kind: string): Route {
  const GET = async () => {
    if (!(await may(context, 'read', endpoint))) await demand(context, 'list', endpoint)
    const headers = { 'content-type': 'application/schema+json' }
    return tagged(context, servedSchema(context, endpoint, kind), { headers })
  }
  return { methods: { GET } }
}

function collectionRoute(context: Context, endpoint: Endpoint): Route {
  return {
    methods: {
      async GET() {
        await demand(context, 'list', endpoint)
        return respond(context, await collectionView(context, endpoint))
      },
      POST: () => create(context, endpoint),
    },
    allowed: () =>
      filterAsync(['GET', 'POST'], (method) =>
        may(context, method === 'GET' ? 'list' : 'create', endpoint),
      ),
  }
}

function recordRoute(subject: Subject): Route {
  const { context, endpoint, key } = subject
  return {
    methods: {
      GET: async () =>
        respond(context, await recordView(context, endpoint, await readPermitted(subject, 'read'))),
      PUT: () => put(subject),
      PATCH: () => patch(subject),
      DELETE: () => remove(subject),
    },
    async allowed() {
      const entry = await readInScope(context, endpoint, key)
      const methods = await filterAsync(entry ? Object.keys(RECORD_ACTIONS) : [], (method) =>
        may(context, RECORD_ACTIONS[method] ?? '', endpoint, entry),
      )
      // A record that allows nothing answers as a missing one does.
      return methods.length === 0 && (await may(context, 'create', endpoint)) ? ['PUT'] : methods
    },
  }
}

function actionRoute(subject: Subject, offer: Offer): Route {
  const { context, endpoint, key } = subject
  return {
    methods: {
      // The form as a document of its own, for a plain JSON record to link to.
      async GET() {
        await readOffered(subject, offer)
        const href = actionUrl(recordUrl(context, endpoint.records, key), offer.name)
        const form = post(offer.title, href, formProperties(context, offer))
        const body = {
          _links: { self: { href, title: offer.title } },
          _templates: { default: form },
        }
        return tagged(context, body, { headers: { 'content-type': HAL_FORMS } })
      },
      POST: () => perform(subject, offer),
    },
    async allowed() {
      const entry = await readInScope(context, endpoint, key)
      if (!entry || !(await may(context, offer.name, endpoint, entry))) return []
      const isWithheld = (await may(context, 'read', endpoint, entry)) && !isAvailable(offer, entry)
      return isWithheld ? [] : ['GET', 'POST']
    },
  }
}
