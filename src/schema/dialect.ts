import { asString, isObject, type JsonObject } from '../model/json.js'
import { subschemasOf } from './subschemas.js'

/** The ways in which drafts disagree on a keyword. Where they do not, any draft's keyword counts. */
export interface Dialect {
  /** From 2019-09 on: keywords beside `$ref` apply, and so do those that it introduced. */
  isModern: boolean
  /** In 2020-12, `format` only annotates. */
  checksFormats: boolean
  /** Up to draft 04, an instance's self link is the base of its other links. */
  selfIsBase?: boolean
}

export const MODERN_KEYWORDS: readonly string[] = [
  ...['$defs', '$anchor', '$dynamicRef', '$dynamicAnchor', '$recursiveRef', '$recursiveAnchor'],
  ...['prefixItems', 'unevaluatedItems', 'unevaluatedProperties', 'minContains', 'maxContains'],
  ...['dependentRequired', 'dependentSchemas'],
]

/** The dialect that `$schema` names, as a plain schema or a hyper-schema. */
export function declaredDialect({ $schema }: JsonObject): Dialect | undefined {
  const uri = asString($schema) ?? ''
  if (/draft\/?20\d\d-\d\d/.test(uri))
    return { isModern: true, checksFormats: uri.includes('2019') }
  if (!/draft-0\d/.test(uri)) return undefined
  return { isModern: false, checksFormats: true, selfIsBase: /draft-0[34]/.test(uri) }
}

/** For a document that names none: modern if it uses a modern keyword, else that of its referrer. */
export function guessDialect(document: unknown, referrer?: Dialect): Dialect {
  const schemas = new Set(isObject(document) ? [document] : [])
  for (const schema of schemas) {
    if (MODERN_KEYWORDS.some((keyword) => keyword in schema)) {
      return { checksFormats: true, ...referrer, isModern: true }
    }
    for (const [subschema] of subschemasOf(schema)) schemas.add(subschema)
  }
  return referrer ?? { isModern: false, checksFormats: true }
}
