import type { JsonObject } from '../model/json.js'
import { internalsOf } from '../model/lazy-resource.js'
import type { Resource } from '../model/resource.js'
import { listKnown } from './cache/contents.js'
import type { Client } from './client.js'
import type { ClientOptions } from './options.js'
import { createCollection } from './reads/collection.js'
import { get } from './reads/get.js'
import { parse } from './reads/parse.js'
import { follow, prop, traverse, type TraverseOptions } from './reads/traverse.js'
import { Session } from './session.js'

/** The methods without their type parameters, which are the caller's claims about the data. */
type Untyped = {
  [Name in keyof Client]: Client[Name] extends (...parameters: infer P) => unknown
    ? (...parameters: P) => unknown
    : Client[Name]
}

const sessions = new WeakMap<Client, Session>()
const clients = new WeakMap<Session, Client>()

// Whole features, which load when they are first used.
const validation = () => import('./descriptions/validate.js')
const local = () => import('./reads/local.js')
const writes = () => import('./writes/index.js')

export function createClient(options: ClientOptions = {}): Client {
  return clientOf(new Session(options))
}

/** A session's public methods. The hooks need none of them, so they are made only when asked for. */
export function clientOf(session: Session): Client {
  const known = clients.get(session)
  if (known) return known
  const { cache } = session
  const methods: Untyped = {
    root: session.settings.root,
    queryClient: cache.queryClient,
    get: (target, options) => get(session, target, options),
    describe: async (resource: Resource) => {
      await session.api.settle()
      return session.descriptions.describe(resource, 'everything')
    },
    follow: (from, rel, params, options) =>
      follow(session, from, rel, params as JsonObject, options),
    traverse: (path, options) => traverse(session, path, options as TraverseOptions),
    prop: (...args) => prop(session, ...args),
    validate: async (resource) => (await validation()).validate(session, resource),
    parse: (...args) => parse(session, ...args),
    fromData: async (...args) => (await local()).fromData(session, ...args),
    findForm: async (...args) => (await writes()).findForm(session, ...args),
    submit: async (form, values, options) =>
      (await writes()).submit(session, form, values as JsonObject, options),
    save: async (...args) => (await writes()).save(session, ...args),
    patch: async (resource, operations, options) =>
      internalsOf(resource).origin.source
        ? (await writes()).patch(session, resource, operations, options)
        : (await local()).patchLocally(resource, operations),
    delete: async (...args) => (await writes()).remove(session, ...args),
    collection: (target, options) => createCollection(session, target, options),
    known: () => listKnown(cache),
    clear: () => {
      session.forgetDescriptions()
      return cache.clear()
    },
  }
  const client = methods as Client
  sessions.set(client, session)
  clients.set(session, client)
  return client
}

/** The state behind a client. For the package's own use. */
export function sessionOf(client: Client): Session {
  const session = sessions.get(client)
  if (!session) throw new TypeError('Expected a client made by createClient')
  return session
}
