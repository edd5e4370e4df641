import type { SchemaView } from '../view.js'
import type { Engine } from './engine.js'
import { createInterpreter } from './interpreter.js'
import { normalize } from './normalize.js'

const engines = new WeakMap<SchemaView, Engine | undefined>()

/** Whether a value is valid, at once and with nothing to load: for choosing between branches. */
export function matches(view: SchemaView, value: unknown): boolean {
  try {
    if (!engines.has(view)) {
      // Marked first, so that a schema which cannot be used is not tried for every item.
      engines.set(view, undefined)
      engines.set(view, createInterpreter(normalize(view)))
    }
    return engines.get(view)?.('0', value).length === 0
  } catch {
    return false
  }
}
