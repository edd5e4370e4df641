import { asString, getOwn, toList } from '../../model/json.js'
import type { Problem } from '../../model/reading.js'

const FIELD_POINTER = /^\/?data\/(?:attributes(\/.+)|relationships(\/[^/]+).*|(id))$/s

/** Pointers lead into the envelope, and are made to lead into the data. */
export function readErrors(errors: unknown): Problem {
  const found = toList(errors).flatMap((error) => {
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
