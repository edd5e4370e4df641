import { isEqual } from './equal.js'
import { ValidationError } from './errors/validation-error.js'
import { getOwn, isObject, setOwn, type JsonObject } from './json.js'
import { parsePointer, valueAt } from './pointer.js'

export type PatchOperation =
  | { op: 'add' | 'replace' | 'test'; path: string; value: unknown }
  | { op: 'remove'; path: string }
  | { op: 'move' | 'copy'; path: string; from: string }

type Edit = 'add' | 'replace' | 'remove'

class Refusal extends Error {}

/**
 * Applies an RFC 6902 JSON Patch, whole or not at all. The input is left as it is, and shares what
 * did not change with the result. A `ValidationError` names the operation that could not be applied.
 */
export function applyPatch<T>(document: T, operations: readonly PatchOperation[]): T {
  if (!Array.isArray(operations)) {
    throw invalid('', 'A JSON Patch must be a list of operations')
  }
  return operations.reduce((current: unknown, operation: unknown, index) => {
    try {
      return applyOperation(current, operation)
    } catch (error) {
      if (!(error instanceof Refusal)) throw error
      const path = getOwn(operation, 'path')
      const message = `Operation ${index + 1} of the patch failed: ${error.message}`
      throw invalid(isPointer(path) ? path : '', message)
    }
  }, document) as T
}

/** Applies an RFC 7396 merge patch, and leaves the input as it is. */
export function applyMergePatch(document: unknown, patch: unknown): unknown {
  if (!isObject(patch)) return patch
  const result: JsonObject = isObject(document) ? { ...document } : {}
  for (const [key, value] of Object.entries(patch)) {
    if (value === null) delete result[key]
    else if (value !== undefined) setOwn(result, key, applyMergePatch(getOwn(result, key), value))
  }
  return result
}

function applyOperation(document: unknown, operation: unknown): unknown {
  if (!isObject(operation)) throw new Refusal('it is not an object')
  const { op, path, from, value } = operation
  const keys = keysOf(path, 'path')
  switch (op) {
    case 'add':
    case 'replace':
    case 'test':
      if (value === undefined) throw new Refusal(`"${op}" needs a "value"`)
      if (op !== 'test') return edit(document, keys, op, value)
      if (isEqual(valueAt(document, keys), value)) return document
      throw new Refusal('the value is not the one tested for')
    case 'remove':
      if (keys.length === 0) throw new Refusal('the whole document cannot be removed')
      return edit(document, keys, op)
    case 'copy':
    case 'move': {
      const source = keysOf(from, 'from')
      const moved = valueAt(document, source)
      if (moved === undefined) throw new Refusal(`there is nothing at ${String(from)} to ${op}`)
      if (op === 'copy') return edit(document, keys, 'add', moved)
      if (from === path) return document
      if (source.every((key, depth) => key === keys[depth])) {
        throw new Refusal('a value cannot be moved into itself')
      }
      return edit(edit(document, source, 'remove'), keys, 'add', moved)
    }
    default:
      throw new Refusal(`"${String(op)}" is not one of add, remove, replace, move, copy and test`)
  }
}

/** Copies only the containers on the way to the change. */
function edit(document: unknown, keys: string[], how: Edit, value?: unknown): unknown {
  const containers = [document]
  for (const key of keys.slice(0, -1)) containers.push(valueAt(containers.at(-1), [key]))
  return keys.reduceRight(
    (member, key, depth) =>
      withMember(containers[depth], key, depth === keys.length - 1 ? how : 'replace', member),
    value,
  )
}

function withMember(container: unknown, key: string, how: Edit, value: unknown): unknown {
  const isList = Array.isArray(container)
  if (!isList && !isObject(container)) throw new Refusal(`no object or list is there to hold it`)
  if (how !== 'add' && valueAt(container, [key]) === undefined) {
    throw new Refusal(`there is nothing to ${how}`)
  }
  if (!isList) {
    const copy = { ...container }
    if (how === 'remove') delete copy[key]
    else setOwn(copy, key, value)
    return copy
  }
  const index = key === '-' ? container.length : /^(0|[1-9]\d*)$/.test(key) ? Number(key) : NaN
  if (!(index <= container.length)) {
    throw new Refusal(`"${key}" is not a position in a list of ${container.length}`)
  }
  const copy: unknown[] = [...container]
  copy.splice(index, how === 'add' ? 0 : 1, ...(how === 'remove' ? [] : [value]))
  return copy
}

function keysOf(pointer: unknown, member: string): string[] {
  if (isPointer(pointer)) return parsePointer(pointer)
  throw new Refusal(`its "${member}" must be a JSON Pointer, such as "/title"`)
}

function isPointer(value: unknown): value is string {
  return typeof value === 'string' && /^(\/|$)/.test(value) && !/~(?![01])/.test(value)
}

function invalid(pointer: string, message: string): ValidationError {
  return new ValidationError(undefined, [{ pointer, message }])
}
