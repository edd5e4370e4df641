import { CORE_SCHEMA, defineScalarTag, intCoreTag, load, mergeTag } from 'js-yaml'
import { FormatError } from '../../../model/errors/format-error.js'
import { LimitError } from '../../../model/errors/limit-error.js'
import type { Limits } from '../../../model/limits.js'

const exactIntegers = defineScalarTag<number | bigint>(intCoreTag.tagName, {
  ...intCoreTag,
  resolve: (source, isExplicit, tagName) =>
    /^[-+]?\d{16,}$/.test(source) && !Number.isSafeInteger(Number(source))
      ? BigInt(source)
      : intCoreTag.resolve(source, isExplicit, tagName),
})
/** Dates stay text, as they would be in JSON. */
const SCHEMA = CORE_SCHEMA.withTags(exactIntegers, mergeTag)
/** What a value counts for against `limits.bodySize`, besides any text that it holds. */
const VALUE_SIZE = 16

export function parseYaml(text: string, url: string, limits: Limits): unknown {
  let value: unknown
  try {
    value = load(text, {
      schema: SCHEMA,
      // A repeated key is a slip that costs only its first value.
      json: true,
      maxDepth: limits.depth,
      maxTotalMergeKeys: Math.ceil(limits.bodySize / VALUE_SIZE ** 2),
    })
  } catch (cause) {
    const [reason = ''] = (cause as Error).message.split('\n')
    if (/maxDepth/.test(reason)) throw new LimitError(url, 'depth', limits.depth)
    if (/maxTotalMergeKeys/.test(reason)) throw new LimitError(url, 'bodySize', limits.bodySize)
    throw new FormatError(url, `it is not valid YAML (${reason})`, { cause })
  }
  if (/(^|[\s[{,])&\S/.test(text)) checkExpansion(value, url, limits)
  return value
}

/** Holds a document to the limits as if its aliases were written out, without writing them out. */
function checkExpansion(document: unknown, url: string, { depth, bodySize }: Limits): void {
  const sizes = new Map<object, number>()
  const sizeOf = (value: unknown, level: number): number => {
    if (typeof value === 'string') return VALUE_SIZE + value.length
    if (typeof value !== 'object' || value === null) return VALUE_SIZE
    // An alias within its own anchor ends here.
    if (level > depth) throw new LimitError(url, 'depth', depth)
    const size =
      sizes.get(value) ??
      Object.values(value).reduce<number>((sum, its) => sum + sizeOf(its, level + 1), VALUE_SIZE)
    if (size > bodySize) throw new LimitError(url, 'bodySize', bodySize)
    sizes.set(value, size)
    return size
  }
  sizeOf(document, 0)
}
