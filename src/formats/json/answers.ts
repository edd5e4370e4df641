import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import { guessTitle } from '../guesses/values.js'
import { toText } from '../http/to-text.js'

const KEY_NAME = /^(_?id|uuid|slug)$/i
const OUTCOME_KEY =
  /^(success|ok|status|(status|error)?_?code|result|message|msg|reason|errors?|details?|data|meta|path|time(stamp)?|(request|trace)_?id)$/i
const FAILURE = /^(error|fail(ed|ure)?)$/i

/** The record in `{ "data": { … } }`. Without an id or a name, that is only a record's one value. */
export function wrappedRecord(document: unknown): JsonObject | undefined {
  const record = getOwn(document, 'data')
  if (!isObject(record) || Object.keys(document as JsonObject).length > 1) return undefined
  const isRecord = Object.keys(record).some((key) => KEY_NAME.test(key)) || !!guessTitle(record)
  return isRecord ? record : undefined
}

/** True for a body that only reports a failure. A failed job has an `error` too, beside its own keys. */
export function isRefusal(document: unknown): boolean {
  if (!isObject(document) || !Object.keys(document).every((key) => OUTCOME_KEY.test(key)))
    return false
  const { success = document.ok, status, error, errors, data } = document
  if (success !== undefined) return [false, 0, 'false'].includes(success as boolean)
  const hasErrors = [error, errors].some((its) =>
    typeof its === 'object' ? Object.keys(its ?? {}).length > 0 : !!its,
  )
  const code = document.statusCode ?? document.status_code ?? status
  const isFailure =
    typeof code === 'number' ? code >= 400 && code < 600 : FAILURE.test(toText(code))
  return isFailure || (hasErrors && !data)
}
