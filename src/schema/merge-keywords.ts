import { isEqual } from '../model/equal.js'
import { isObject, setOwn, toList, type JsonObject } from '../model/json.js'

type Merge = (first: unknown, second: unknown) => unknown

const larger: Merge = (first, second) => (Number(second) > Number(first) ? second : first)
const smaller: Merge = (first, second) => (Number(second) < Number(first) ? second : first)
const bothLists: Merge = (first, second) =>
  Array.isArray(first) && Array.isArray(second)
    ? [...new Set([...first, ...second])]
    : ([first, second].find(Array.isArray) ?? first)
const bothMaps: Merge = (first, second) =>
  isObject(first) && isObject(second) ? { ...first, ...second, ...first } : first

const MERGES = new Map<string, Merge>([
  ...['minimum', 'minLength', 'minItems'].map((keyword) => [keyword, larger] as const),
  ...['maximum', 'maxLength', 'maxItems'].map((keyword) => [keyword, smaller] as const),
  ['required', bothLists],
  ['links', bothLists],
  ['properties', bothMaps],
  ['type', commonTypes],
  [
    'enum',
    (first, second) => toList(first).filter((a) => toList(second).some((b) => isEqual(a, b))),
  ],
])

/** One object for schemas that all apply. The tighter constraint wins, and else the first. */
export function mergeKeywords(schemas: JsonObject[]): JsonObject {
  const merged: JsonObject = {}
  for (const [keyword, value] of schemas.flatMap(Object.entries)) {
    if (keyword === '$ref' || keyword === 'allOf') continue
    if (!Object.hasOwn(merged, keyword)) setOwn(merged, keyword, value)
    else if (MERGES.has(keyword)) merged[keyword] = MERGES.get(keyword)?.(merged[keyword], value)
  }
  return merged
}

function commonTypes(first: unknown, second: unknown): unknown {
  const allows = (types: unknown, type: unknown) =>
    toList(types).includes(type) || (type === 'integer' && toList(types).includes('number'))
  const common = [...new Set([...toList(first), ...toList(second)])].filter(
    (type) => allows(first, type) && allows(second, type),
  )
  return common.length > 1 ? common : (common[0] ?? first)
}
