import formats from 'ajv-formats'
import { Ajv2020 } from 'ajv/dist/2020.js'
import { isObject, withoutUndefined, type JsonObject } from '../../model/json.js'
import { parsePointer, valueAt } from '../../model/pointer.js'
import { toRegExp } from '../pattern.js'
import { commonJsDefault } from './common-js.js'
import { canonical, compare, isMultiple, isNumeric, type Numeric } from './decimal.js'
import { toPlain, type Engine } from './engine.js'
import type { NormalSchema } from './normalize.js'

type Rule = (expected: never, value: unknown) => boolean

const ofNumbers =
  (holds: (value: Numeric, limit: Numeric) => boolean): Rule =>
  (limit: Numeric, value) =>
    !isNumeric(value) || holds(value, limit)

/** In place of Ajv's own, which see only doubles. These see the value with all its digits. */
const EXACT_RULES: Record<string, Rule> = {
  minimum: ofNumbers((value, limit) => compare(value, limit) >= 0),
  maximum: ofNumbers((value, limit) => compare(value, limit) <= 0),
  exclusiveMinimum: ofNumbers((value, limit) => compare(value, limit) > 0),
  exclusiveMaximum: ofNumbers((value, limit) => compare(value, limit) < 0),
  multipleOf: ofNumbers(isMultiple),
  const: (expected: unknown, value) => fingerprint(expected) === fingerprint(value),
  enum: (allowed: unknown[], value) =>
    allowed.includes(value) || allowed.map(fingerprint).includes(fingerprint(value)),
  uniqueItems: (_, value) =>
    !Array.isArray(value) || new Set(value.map(fingerprint)).size === value.length,
}

/** Compiles on first use, which throws where a Content-Security-Policy forbids `eval`. */
export function createAjvEngine({ $defs }: NormalSchema): Engine {
  const regExp = Object.assign((pattern: string) => toRegExp(pattern) as RegExp, { code: '' })
  const ajv = new Ajv2020({
    allErrors: true,
    verbose: true,
    ownProperties: true,
    strict: false,
    logger: false,
    meta: false,
    validateSchema: false,
    messages: false,
    inlineRefs: false,
    code: { regExp },
  })
  commonJsDefault(formats)(ajv, { keywords: false })

  let exact: unknown
  for (const [keyword, rule] of Object.entries(EXACT_RULES)) {
    ajv.removeKeyword(keyword).addKeyword({
      keyword,
      errors: false,
      validate: (
        expected: unknown,
        value: unknown,
        _schema: unknown,
        at?: { instancePath: string },
      ) =>
        rule(
          expected as never,
          // A string may be a property's name, which no pointer leads to.
          typeof value === 'string' || value === null
            ? value
            : valueAt(exact, parsePointer(at?.instancePath ?? '')),
        ),
    })
  }
  ajv.addSchema({ $defs }, 'normal')

  return (definition, value) => {
    const validate = ajv.getSchema(`normal#/$defs/${definition}`)
    if (!validate) throw new RangeError(`There is no definition ${definition}`)
    exact = value
    validate(toPlain(value))
    exact = undefined
    return (validate.errors ?? []).map(({ keyword, instancePath, parentSchema }) => ({
      keyword,
      pointer: instancePath,
      schema: parentSchema as JsonObject,
    }))
  }
}

/** The same text for equal JSON values. */
function fingerprint(value: unknown): string {
  if (isNumeric(value)) return canonical(value)
  if (Array.isArray(value)) return `[${value.map(fingerprint).join()}]`
  if (!isObject(value)) return JSON.stringify(toPlain(value))
  const members = Object.entries(withoutUndefined(value))
  return `{${members
    .map(([key, member]) => JSON.stringify(key) + fingerprint(member))
    .sort()
    .join()}}`
}
