import type { SchemaView } from '../view.js'
import { interpret } from './interpreter.js'
import { normalize } from './normalize.js'
import { toJson } from './to-json.js'

/** Whether a value is valid, at once and with nothing to load: for choosing between branches. */
export function matches(view: SchemaView, value: unknown): boolean {
  try {
    // No reserve, as this is asked for every item of a list.
    const { failures, undecided } = interpret(normalize(view), toJson(value), 1, { steps: 0 })
    return failures.length === 0 && !undecided
  } catch {
    return false
  }
}
