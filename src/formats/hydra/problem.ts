import { asString } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Problem } from '../../model/reading.js'
import { splitPath } from '../http/problem.js'
import { nodesOf, textOf, type Node } from './node.js'

/** Gives `undefined` where it finds nothing, so that the usual shapes are tried. */
export function readProblem(node: Node): Problem | undefined {
  const violations = nodesOf(node, 'violations').map((violation) => ({
    pointer: toPointer(splitPath(textOf(violation, 'propertyPath') ?? '')),
    message: textOf(violation, 'message', 'title', 'code') ?? 'This value is not valid.',
  }))
  if (violations.length === 0) {
    const message = textOf(node, 'detail', 'description', 'comment', 'title')
    return message && !node.json.errors ? { message, fieldErrors: [] } : undefined
  }
  // The description only repeats the violations.
  const general = violations.filter(({ pointer }) => !pointer).map(({ message }) => message)
  return {
    message: asString(general.join(' ')),
    fieldErrors: violations.filter(({ pointer }) => pointer),
  }
}
