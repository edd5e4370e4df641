import { FormatError } from '../../model/errors/format-error.js'
import { parseJson, type ParsedJson } from '../../model/parse-json.js'
import type { ReadSettings, Source } from '../../model/reading.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isJsonType, parseMediaType } from './media-type.js'

const NOT_JSON: ParsedJson = { value: undefined, decimals: undefined }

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
