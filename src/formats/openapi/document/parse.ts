import { FormatError } from '../../../model/errors/format-error.js'
import { getOwn, type JsonObject } from '../../../model/json.js'
import { once } from '../../../model/lazy.js'
import type { Limits } from '../../../model/limits.js'
import { parseJson } from '../../../model/parse-json.js'
import type { ResponseRecord } from '../../../model/response-record.js'
import { markedEncoding } from '../../http/decode.js'

/** One file of a document, parsed. */
export interface DocumentFile {
  url: string
  json: unknown
  /** False if its text shows that every reference stays within it, which spares a search. */
  mayReferOut: boolean
  /** One of its objects, with every digit of its long integers. */
  exact(part: JsonObject): JsonObject
}

const OUTWARD_REFERENCE = /\$ref["']?\s*:\s*["']?[^\s"'#]/

/** Reads JSON or YAML, whatever the media type says. */
export async function parseFile(record: ResponseRecord, limits: Limits): Promise<DocumentFile> {
  const { url } = record
  const text = textOf(record)
  const unread = record.encoding ? text.indexOf('\uFFFD') : -1
  if (unread >= 0) {
    // A guess would put wrong letters in paths and in the values that forms send.
    const line = text.slice(0, unread).split('\n').length
    throw new FormatError(url, `line ${line} is not UTF-8; save it in that encoding`)
  }
  const mayReferOut = OUTWARD_REFERENCE.test(text)
  let syntaxError: Error | undefined
  if (/^\s*[[{]/.test(text)) {
    try {
      const json: unknown = JSON.parse(text)
      // Keeping every digit takes a second, slower parse, which few documents turn out to need.
      const twins = once(() => pair(json, parseJson(text, url, Infinity).value))
      return { url, json, mayReferOut, exact: (part) => twins().get(part) ?? part }
    } catch (error) {
      syntaxError = error as Error
    }
  }
  const { parseYaml } = await import('./yaml.js')
  try {
    return { ...fileOf(parseYaml(text, url, limits), url), mayReferOut }
  } catch (error) {
    if (!syntaxError || !(error instanceof FormatError)) throw error
    throw new FormatError(url, `it is not valid JSON (${syntaxError.message})`, { cause: error })
  }
}

export function fileOf(json: unknown, url: string): DocumentFile {
  return { url, json, mayReferOut: true, exact: (part) => part }
}

/** A YAML file is often served as bytes of no particular type. */
export function textOf({ body, encoding }: ResponseRecord): string {
  const bytes = encoding && Uint8Array.from(atob(body), (byte) => byte.charCodeAt(0))
  const text = bytes ? new TextDecoder(markedEncoding(bytes)).decode(bytes) : body
  return text.charCodeAt(0) === 0xfeff ? text.slice(1) : text
}

/** Each object of one parse, with the same object of another. */
function pair(rounded: unknown, exact: unknown): Map<unknown, JsonObject> {
  const twins = new Map([[rounded, exact as JsonObject]])
  for (const [part, twin] of twins) {
    for (const [key, member] of Object.entries(part ?? {})) {
      if (typeof member === 'object') twins.set(member, getOwn(twin, key) as JsonObject)
    }
  }
  return twins
}
