import { Ajv2020 } from 'ajv/dist/2020.js'
import { matcherOf, type Effort } from '../pattern.js'
import type { NormalSchema } from './normal-schema.js'
import { RULES } from './rules.js'

/** True if a value is certainly valid. It takes only JSON whose numbers are doubles. */
export type Compiled = (value: unknown, reserve: Effort) => boolean

/** Ajv's own round decimals, compare each pair of items, or run a `RegExp`. */
const REPLACED = ['const', 'enum', 'multipleOf', 'uniqueItems', 'pattern', 'format']

/** Throws where a Content-Security-Policy forbids `eval`. */
export function compile({ $defs }: NormalSchema): Compiled {
  let reserve: Effort
  let isCertain = true
  const noted = (answer: boolean | undefined) => answer ?? (isCertain = false)

  const regExp = (pattern: string) => ({
    test: (text: string) => noted(matcherOf(pattern)?.(text, reserve)),
    // Ajv tells patterns apart by this.
    toString: () => pattern,
  })
  const ajv = new Ajv2020({
    ownProperties: true,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    messages: false,
    code: { regExp: Object.assign(regExp, { code: '' }) },
  })
  for (const keyword of REPLACED) {
    const validate = (expected: unknown, value: unknown) =>
      noted(RULES[keyword]?.(expected as never, value, reserve))
    ajv.removeKeyword(keyword).addKeyword({ keyword, errors: false, validate })
  }
  const validate = ajv.compile({ $defs, ...$defs[0] })

  return (value, given) => {
    reserve = given
    isCertain = true
    return validate(value) && isCertain
  }
}
