import { FormatError } from '../../../model/errors/format-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../../model/json.js'
import { once } from '../../../model/lazy.js'
import { toPointer } from '../../../model/pointer.js'
import { Files, type FileAccess } from './files.js'
import { LazyOperation } from './operation.js'
import type { DocumentFile } from './parse.js'
import { readPathKey } from './path-key.js'
import { Schemas } from './schemas.js'
import { securitySchemesOf } from './security.js'
import { baseOf, serversOf, type Setting } from './servers.js'
import type { ApiDocument, Operation, Tag } from './types.js'

const METHODS = new Map(
  ['GET', 'PUT', 'POST', 'DELETE', 'PATCH', 'HEAD', 'OPTIONS'].map((its) => [
    its.toLowerCase(),
    its,
  ]),
)

/** Loads the other files that a document refers to. All else is read when it is asked for. */
export async function openDocument(
  main: DocumentFile,
  setting: Setting & FileAccess,
): Promise<ApiDocument> {
  const { json, url } = main
  if (!isObject(json) || !/^[23]/.test(String(json.openapi ?? json.swagger)))
    throw new FormatError(url, 'it is not an OpenAPI document of version 2 or 3')
  const files = new Files(main)
  await files.complete(setting)

  const schemas = new Schemas(files)
  const paths = Object.keys(files.follow(json.paths, main)?.json ?? {})
  const base = baseOf(serversOf(json, url, setting.root), paths, url, setting)
  const folder = json.swagger ? '#/definitions' : '#/components/schemas'
  const named = once(() => {
    const found = files.resolve(folder, main)
    return files.follow(found?.json, main)?.json ?? {}
  })
  const security = once(() => securitySchemesOf(files, base, setting))

  return {
    url,
    title: asString(getOwn(json.info, 'title')),
    description: asString(getOwn(json.info, 'description')),
    base,
    operations: operationsOf(files, schemas, (own) => prefixBelow(base, own, files, setting)),
    tags: toList(json.tags).flatMap(tagOf),
    get securitySchemes() {
      return security()
    },
    get schemaNames() {
      return Object.keys(named())
    },
    schemaNamed: (name) =>
      schemas.viewAt(Object.hasOwn(named(), name) ? folder + toPointer([name]) : name),
  }
}

function operationsOf(
  files: Files,
  schemas: Schemas,
  prefixOf: (own: JsonObject) => string | undefined,
): Operation[] {
  const paths = files.follow(getOwn(files.main.json, 'paths'), files.main)
  const operations: Operation[] = []
  // `DELETE /books/{id}?part=cover` yields to the operation that has the path alone.
  const variants: Operation[] = []
  for (const key in paths?.json) {
    const found = files.follow(paths.json[key], paths.file)
    const { path, query = [] } = readPathKey(key) ?? {}
    if (!found || !path) continue
    const item = { json: found.json, file: found.file, path, query, files, schemas }
    const among = query.some(({ required }) => required) ? variants : operations
    for (const name in item.json) {
      const method = METHODS.get(name)
      const operation = method && files.follow(item.json[name], item.file)
      if (!operation) continue
      const own = operation.json.servers ? operation.json : item.json.servers && item.json
      const prefix = own ? prefixOf(own as JsonObject) : ''
      if (prefix === undefined) continue
      const place = prefix ? { ...item, path: prefix + path } : item
      among.push(new LazyOperation(method, operation, place))
    }
  }
  return [...operations, ...variants]
}

/** What an operation's own servers add to the base. `undefined` if they put it somewhere else. */
function prefixBelow(
  base: string,
  own: JsonObject,
  { main }: Files,
  setting: Setting,
): string | undefined {
  const servers = serversOf(own, main.url, setting.root)
  if (servers.length === 0) return ''
  const usual = serversOf(main.json as JsonObject, main.url, setting.root).map(
    ({ origin }) => origin,
  )
  const isOurs = ({ origin }: (typeof servers)[number]) =>
    !origin || usual.length === 0 || usual.includes(origin) || setting.isTrusted(origin)
  const its = servers.some(isOurs) ? baseOf(servers.filter(isOurs), [], main.url, setting) : ''
  return `${its}/`.startsWith(`${base}/`) ? its.slice(base.length) : undefined
}

function tagOf(json: unknown): Tag[] {
  const name = asString(getOwn(json, 'name'))
  return name ? [{ name, description: asString(getOwn(json, 'description')) }] : []
}
