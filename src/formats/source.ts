import { FormatError } from '../model/errors/format-error.js'
import { withoutUndefined } from '../model/json.js'
import { DEFAULT_LIMITS, type Limits } from '../model/limits.js'
import { parseJson, type ParsedJson } from '../model/parse-json.js'
import type { StringKind } from '../model/property.js'
import type { ReadSettings, Source } from '../model/reading.js'
import type { ResponseRecord } from '../model/response-record.js'
import { guessKind } from './guess.js'
import { isJsonType, parseMediaType } from './media-type.js'

export interface ReadOptions {
  /** The URL that the API is entered at. In a browser it may be relative to the page. */
  root?: string
  /** The property that holds a plain JSON record's URL. `url` by default. */
  urlKey?: string
  limits?: Partial<Limits>
  /** Schemas by id, used in place of a request for them. In Node, it may be a folder of them. */
  schemas?: ReadSettings['schemas']
  /** Overrides the guess that a JSON string is a link or a date. Return nothing to keep it. */
  kindOf?: (name: string, value: string) => StringKind | undefined
}

const NOT_JSON: ParsedJson = { value: undefined, decimals: undefined }

export function createSettings(options: ReadOptions): ReadSettings {
  const { root, urlKey = 'url', schemas = {}, kindOf } = options
  return {
    root,
    urlKey,
    schemas,
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(options.limits ?? {}) },
    kindOf: (name, value) => kindOf?.(name, value) ?? guessKind(name, value, urlKey),
  }
}

/** Parses a JSON body, also under a wrong or missing media type. */
export function createSource(record: ResponseRecord, settings: ReadSettings): Source {
  const type = parseMediaType(record.headers['content-type'])
  const body = record.body.charCodeAt(0) === 0xfeff ? record.body.slice(1) : record.body
  const isDeclared = isJsonType(type.mediaType) && /\S/.test(body)
  let parsed = NOT_JSON
  if (!record.encoding && (isDeclared || /^\s*[[{]/.test(body))) {
    try {
      parsed = parseJson(body, record.url, settings.limits.depth)
    } catch (cause) {
      if (!(cause instanceof SyntaxError)) throw cause
      if (isDeclared) {
        const reason = `it is sent as ${type.mediaType} but is not valid JSON (${cause.message.replace(/\s+/g, ' ')})`
        throw new FormatError(record.url, reason, { cause })
      }
    }
  }
  return { ...record, ...type, body, json: parsed.value, decimals: parsed.decimals, settings }
}
