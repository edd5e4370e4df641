import { asString, getOwn, toList } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Problem } from '../../model/reading.js'
import { splitPath } from '../guesses/field-path.js'

const FIELD_POINTER = /^\/?data\/(?:attributes(\/.+)|relationships(\/[^/]+).*|(id))$/s

/** Pointers lead into the envelope, and are made to lead into the data. */
export function readErrors(errors: unknown): Problem {
  const found = toList(errors).flatMap((error) => {
    // Some servers pass on their validator's list.
    const detail = getOwn(error, 'detail')
    const listed = toList(detail).flatMap((its) => {
      const [path, message] = [getOwn(its, 'path'), asString(getOwn(its, 'message'))]
      const keys = Array.isArray(path) ? path.map(String) : splitPath(asString(path) ?? '')
      return message ? { pointer: toPointer(keys), message } : []
    })
    if (listed.length > 0) return listed
    const texts = [...['detail', 'title', 'code'].map((key) => getOwn(error, key)), error]
    const message = texts.map(asString).find(Boolean)
    return message ? { pointer: pointerOf(getOwn(error, 'source')), message } : []
  })
  const general = found.filter(({ pointer }) => !pointer).map(({ message }) => message)
  return {
    message: asString([...new Set(general)].join(' ')),
    fieldErrors: found.filter(({ pointer }) => pointer),
  }
}

function pointerOf(source: unknown): string {
  const [, attribute, relationship, id] =
    FIELD_POINTER.exec(asString(getOwn(source, 'pointer')) ?? '') ?? []
  return attribute ?? relationship ?? (id ? '/id' : '')
}
