import { ValidationError } from '../../model/errors/validation-error.js'
import { isObject, type JsonObject } from '../../model/json.js'
import { applyPatch, type PatchOperation } from '../../model/patch.js'
import { parsePointer, valueAt } from '../../model/pointer.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { checkJson } from '../exact-json.js'
import { refusal } from './refusal.js'

const MOST_OPERATIONS = 1000
/** An operation copies each object and list on its path. In members of objects. */
const MOST_REWRITTEN = 1_000_000
const ITEMS_A_MEMBER = 100

export function readOperations(body: unknown): PatchOperation[] {
  if (!Array.isArray(body) || !body.every(isOperation)) {
    throw refusal(400, 'A JSON Patch must be an array of operations as RFC 6902 describes them')
  }
  if (body.length > MOST_OPERATIONS) {
    throw refusal(413, `A JSON Patch may have at most ${MOST_OPERATIONS} operations`)
  }
  return body
}

export function applyOperations(
  data: JsonObject,
  operations: PatchOperation[],
  maxCopied: number,
): unknown {
  let copied = 0
  let rewritten = 0
  return operations.reduce((current: unknown, operation, index) => {
    // Each copy can double the record, so a short patch could otherwise fill the memory.
    if (operation.op === 'copy') {
      const source = valueAt(current, parsePointer(operation.from))
      checkJson(source, '')
      copied += stringifyJson(source).length
      if (copied > maxCopied) throw refusal(413, `The patch copies more than ${maxCopied} bytes`)
    }
    if (operation.op !== 'test') rewritten += widthAlong(current, operation.path)
    if (operation.op === 'move') rewritten += widthAlong(current, operation.from)
    if (rewritten > MOST_REWRITTEN) {
      throw refusal(413, 'The patch has too many operations for a record of this size')
    }
    try {
      return applyPatch(current, [operation])
    } catch (error) {
      if (!(error instanceof ValidationError)) throw error
      const message = error.fieldErrors[0]?.message.replace(/^.*?: /, '') ?? error.message
      const errors = [{ pointer: operation.path, message }]
      throw refusal(409, `Operation ${index + 1} of the patch does not apply: ${message}`, {
        errors,
      })
    }
  }, data)
}

/**
 * For a record that may not be read: the top-level properties that a patch sets or removes. Whether
 * any other operation applies would tell what the record holds.
 */
export function blindChanges(operations: PatchOperation[]): JsonObject {
  const changes = operations.map((operation): [string, unknown] => {
    const [name, ...deeper] = parsePointer(operation.path)
    if (
      name === undefined ||
      deeper.length > 0 ||
      ['test', 'copy', 'move'].includes(operation.op)
    ) {
      const detail = 'A patch may only set or remove whole properties of what you may not read'
      throw refusal(403, detail)
    }
    return [
      name,
      operation.op === 'add' || operation.op === 'replace' ? operation.value : undefined,
    ]
  })
  return Object.fromEntries(changes)
}

function widthAlong(document: unknown, pointer: string): number {
  let width = 0
  let container = document
  for (const key of parsePointer(pointer)) {
    if (Array.isArray(container)) width += container.length / ITEMS_A_MEMBER
    else if (isObject(container)) width += Object.keys(container).length
    container = valueAt(container, [key])
  }
  return width
}

function isOperation(operation: unknown): operation is PatchOperation {
  if (!isObject(operation)) return false
  const { op, path, from, value } = operation
  const isPointer = (each: unknown) => typeof each === 'string' && /^(\/|$)/.test(each)
  if (op === 'move' || op === 'copy') return isPointer(path) && isPointer(from)
  const takesValue = op === 'add' || op === 'replace' || op === 'test'
  return isPointer(path) && (takesValue ? value !== undefined : op === 'remove')
}
