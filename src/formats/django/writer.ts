import type { Form } from '../../model/form.js'
import { getOwn, toList, type JsonObject } from '../../model/json.js'
import type { WritePart, Writer } from '../../model/reading.js'
import { hasFile } from '../http/encode.js'
import { canSay, MULTIPART, toMultipart } from './multipart.js'

/**
 * A file needs multipart, in which Django reads nested values in a way of its own, and some values
 * not at all. Those go in a second request, as JSON. `metadata` is the answer to `OPTIONS`.
 */
export function djangoWriter({ actions, parses }: JsonObject, canAddFiles: boolean): Writer {
  const types = toList(parses)
  const takesJson = !types.includes(MULTIPART) || types.includes('application/json')

  function divide(values: JsonObject, form: Form): WritePart[] | undefined {
    if (takesJson && !hasFile(values)) return undefined
    const fields = getOwn(actions, form.method === 'POST' ? 'POST' : 'PUT')
    const multipart = (part: JsonObject) => toMultipart(part, fields, form)
    const files = pick(values, hasFile)
    const others = pick(values, (value) => !hasFile(value))
    const isWhole = Object.entries(others).every(([name, its]) => canSay(its, getOwn(fields, name)))
    if (form.method === 'PATCH')
      return isWhole || !takesJson ? [multipart(values)] : [multipart(files), { payload: others }]

    // Multipart takes a missing boolean for false, whatever its default.
    const unset = form.fields.filter(
      ({ name, kind }) => kind === 'boolean' && values[name] === undefined,
    )
    const needsFile = form.fields.some(({ name, required }) => required && name in files)
    const canDivide = form.role === 'create' && takesJson && canAddFiles && !needsFile
    if (canDivide && (!isWhole || unset.length > 0))
      return [{ payload: others }, { ...multipart(files), method: 'PATCH' }]
    // It skips an empty text for an optional boolean, which leaves the default.
    return [multipart({ ...Object.fromEntries(unset.map(({ name }) => [name, ''])), ...values })]
  }
  return { divide }
}

function pick(values: JsonObject, isWanted: (value: unknown) => boolean): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => isWanted(value)))
}
