import { FormatError } from '../../model/errors/format-error.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import type { SchemaView } from '../view.js'
import type { Engine } from './engine.js'
import { explain } from './explain.js'
import { toFieldErrors } from './messages.js'
import { normalize, type NormalSchema } from './normalize.js'

export interface Verdict {
  errors: FieldError[]
  /** Why the data could not be checked in full, if it could not. */
  gap: Error | undefined
}

interface Validator {
  engine: Engine
  gap: Error | undefined
}

const validators = new WeakMap<SchemaView, Promise<Validator>>()
let isEvalForbidden = false

/** Never rejects. */
export async function check(view: SchemaView, data: unknown): Promise<Verdict> {
  try {
    let validator = validators.get(view)
    if (!validator) validators.set(view, (validator = createValidator(view)))
    const { engine, gap } = await validator
    return { errors: toFieldErrors(explain(engine, data), view), gap }
  } catch (cause) {
    validators.delete(view)
    const reason = `the schema cannot be used to validate (${(cause as Error).message})`
    return {
      errors: [],
      gap: new FormatError(view.roots[0]?.document.url ?? '', reason, { cause }),
    }
  }
}

async function createValidator(view: SchemaView): Promise<Validator> {
  const schema = normalize(view)
  if (!isEvalForbidden && suitsAjv(schema)) {
    try {
      // Asked first, so that a page which cannot run Ajv does not download it.
      new Function('')
      const engine = (await import('./ajv.js')).createAjvEngine(schema)
      engine('0', null)
      return { engine, gap: schema.gap }
    } catch (error) {
      isEvalForbidden = error instanceof EvalError
    }
  }
  return { engine: (await import('./interpreter.js')).createInterpreter(schema), gap: schema.gap }
}

/** Ajv loses track of what `contains`, `if` and some `items` have evaluated, and answers wrongly. */
function suitsAjv({ keywords }: NormalSchema): boolean {
  return (
    !keywords.has('unevaluatedItems') &&
    !(keywords.has('unevaluatedProperties') && keywords.has('if'))
  )
}
