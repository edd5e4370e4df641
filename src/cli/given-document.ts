import { readFile } from 'node:fs/promises'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { decodeBody } from '../formats/http/decode.js'
import { findDocument } from '../formats/openapi/discovery/find.js'
import { openDocument } from '../formats/openapi/document/document.js'
import { textOf } from '../formats/openapi/document/parse.js'
import { DEFAULT_TIMEOUT } from '../client/transport/request.js'
import { DEFAULT_LIMITS } from '../model/limits.js'
import type { ResponseRecord } from '../model/response-record.js'
import { isHttpUrl, originOf, resolveUrl } from '../model/url.js'
import type { GivenDocument } from './arguments.js'
import { CommandError, reasonOf } from './command-error.js'

/** Gives files the URLs that a client needs. No such host can exist. */
const FILES = 'https://files.invalid'

/**
 * What `--openapi` names. One on the API's origin is left to the client, which has the credentials.
 * Any other is read here, once, so that CORS has no say and a mistake shows at once.
 */
export async function loadGivenDocument(location: string, root: string): Promise<GivenDocument> {
  const address = isHttpUrl(location)
    ? resolveUrl(location)
    : FILES + pathToFileURL(location).pathname
  if (!address) throw new CommandError(`--openapi takes a URL or a file, not "${location}"`)
  const texts = new Map<string, string>()
  if (originOf(address) === originOf(root)) return { url: address, texts }

  try {
    const main = await read(address)
    const setting = {
      root,
      limits: DEFAULT_LIMITS,
      isTrusted: (url: string) => url.startsWith(`${originOf(main.url)}/`),
      async fetch(url: string) {
        // A document may refer to its parts, and to no other file on this machine.
        if (url !== main.url && url.startsWith(FILES) && !/\.(json|ya?ml)$/i.test(url))
          throw new Error('It is neither JSON nor YAML')
        const record = url === main.url ? main : await read(url)
        texts.set(url, textOf(record))
        return { ...record, url }
      },
    }
    const question = { ...setting, option: main.url, answer: undefined, links: [], isUrgent: true }
    const { file, rootKind } = await findDocument(question)
    if (file) await openDocument(file, { ...setting, rootKind })
    return { url: main.url, texts }
  } catch (error) {
    const reason = reasonOf(error).replace(`Cannot read ${address}: `, '').replace(address, 'it')
    throw new CommandError(`Cannot use ${location} as an OpenAPI document: ${reason}`)
  }
}

async function read(url: string): Promise<ResponseRecord> {
  if (url.startsWith(`${FILES}/`))
    return recordOf(url, await readFile(fileURLToPath(url.replace(FILES, 'file://'))))
  const response = await fetch(url, { signal: AbortSignal.timeout(DEFAULT_TIMEOUT) })
  if (!response.ok) throw new Error(`it answers with status ${response.status}`)
  const bytes = new Uint8Array(await response.arrayBuffer())
  return recordOf(response.url, bytes, response.headers.get('content-type') ?? undefined)
}

function recordOf(url: string, bytes: Uint8Array, contentType = 'text/plain'): ResponseRecord {
  return { url, status: 200, headers: {}, ...decodeBody(bytes, contentType, url, []) }
}
