import type { SchemaView } from '../view.js'
import type { Engine } from './engine.js'
import { createInterpreter } from './interpreter.js'
import { normalize } from './normalize.js'

const engines = new WeakMap<SchemaView, Engine>()

/** Whether a value is valid, at once and with nothing to load: for choosing between branches. */
export function matches(view: SchemaView, value: unknown): boolean {
  try {
    let engine = engines.get(view)
    if (!engine) engines.set(view, (engine = createInterpreter(normalize(view))))
    return engine('0', value).length === 0
  } catch {
    return false
  }
}
