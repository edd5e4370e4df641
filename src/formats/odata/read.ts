import { asString, getOwn, isObject, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { Reading, Source } from '../../model/reading.js'
import { controlsOf } from '../listing/controls.js'
import { readError } from './errors.js'
import { readHome } from './home.js'
import { membersOf } from './payload.js'
import { plainWriter } from './plain-writer.js'
import { readEntity } from './read-entity.js'
import { pageOf } from './urls/paging.js'
import { fragmentOf, rootOf } from './urls/root.js'

const describing = () => import('./describe.js')

export function readOData(source: Source): Reading {
  const document = source.json as JsonObject
  const error = errorIn(document, source)
  if (error)
    return {
      data: document,
      problem: () => readError(error, source.url),
      isRefusal: true,
      formsAreComplete: true,
    }
  const members = membersOf(document)
  if (members && isServiceDocument(members, source)) return readHome(members, source)

  const root = rootOf(source)
  const read = (node: unknown): Reading =>
    isObject(node)
      ? {
          ...readEntity(node, source, root),
          describe: async (reading, context) =>
            (await describing()).describeEntity(reading, node, source, context),
        }
      : { data: node }
  if (!members) return read(document)

  const { links, total, ...place } = pageOf(source, members.length)
  return {
    data: document,
    properties: [],
    items: once(() => members.map(read)),
    total,
    links,
    controls: () => ({ ...controlsOf({}), ...place }),
    writer: plainWriter(source),
    describe: async (reading, context) =>
      (await describing()).describeList(reading, members, source, context),
  }
}

function errorIn(document: JsonObject, { status }: Source): JsonObject | undefined {
  const { error, value } = document
  if (isObject(error) && (status >= 400 || Object.keys(document).length === 1)) return error
  // ASP.NET writes the text of a refusal as it would any string.
  return status >= 400 && typeof value === 'string' ? { message: value } : undefined
}

/** Its context URL has no fragment. Without a context URL, only its shape tells. */
function isServiceDocument(members: unknown[], source: Source): boolean {
  const isEntry = (member: unknown) =>
    !!asString(getOwn(member, 'name') ?? getOwn(member, 'url')) &&
    Object.keys(member as JsonObject).every((key) => /^(name|url|kind|title)$|@/.test(key))
  if (fragmentOf(source) !== undefined || !members.every(isEntry)) return false
  const hasContext = Object.keys(source.json as JsonObject).some((key) => key.endsWith('context'))
  return hasContext || members.some((member) => getOwn(member, 'url'))
}
