import { isEqual } from '../../model/equal.js'
import { HttpError } from '../../model/errors/http-error.js'
import type { FormTree } from './form-tree.js'
import type { FieldNode } from './nodes/field-node.js'
import { placeErrors } from './place-errors.js'

/** The values that the server has refused for each field, by its pointer. */
type Refused = Map<string, unknown[]>

// A relation may be wrong both in its number and in its key.
const MOST_ATTEMPTS = 4

/**
 * Sends a form, and lets its fields learn from a refusal. If that mends all that the server
 * objected to, the same input is sent again in the way that the server asked for.
 */
export async function sendCorrecting<Sent>(
  tree: FormTree,
  send: () => Promise<Sent>,
): Promise<Sent> {
  const refused: Refused = new Map()
  for (let attempt = 1; ; attempt++) {
    const sent = new Map(tree.all().map(({ pointer, value }) => [pointer, value]))
    try {
      return await send()
    } catch (error) {
      // Only these say for certain that the values were not stored.
      if (!(error instanceof HttpError && [400, 422].includes(error.status))) throw error
      const { placed, unplaced } = placeErrors(tree.nodes, error.fieldErrors)
      const mended = await Promise.all(
        [...placed].map(([node, message]) =>
          correct(node, sent.get(node.pointer), message, refused),
        ),
      )
      const isMended = placed.size > 0 && unplaced.length === 0 && mended.every(Boolean)
      if (!isMended || attempt === MOST_ATTEMPTS) throw error
    }
  }
}

/** True if the node then holds a value that the server has not yet refused. */
async function correct(node: FieldNode, value: unknown, message: string, refused: Refused) {
  const { field, initial: stored, pointer } = node
  const tried = [...(refused.get(pointer) ?? []), value]
  refused.set(pointer, tried)
  const correction = await field.correct?.(field, { message, value, stored })
  // What was typed in the meantime is not what the server spoke of.
  if (!correction || !isEqual(node.value, value)) return false

  const isNew = !tried.some((its) => isEqual(its, correction.value))
  if (!isNew && !isEqual(value, correction.value)) return false
  node.tree.lessons.add(node, correction.field)
  node.field = { ...node.field, ...correction.field }
  node.setValue(correction.value)
  return isNew
}
