import { toList, type JsonObject } from '../../model/json.js'

/** A keyword that a value did not meet. */
export interface Failure {
  keyword: string
  /** From the value that was checked to the part that is wrong. */
  keys: string[]
  /** The normalized schema that has the keyword. */
  schema: JsonObject
}

/** Of the failures of each branch of a union, those of the one that was meant, if one stands out. */
export function closest(branches: Failure[][]): Failure[] | undefined {
  const isWrongType = ({ keyword, keys }: Failure) => keyword === 'type' && keys.length === 0
  const isWrongTag = ({ keyword, keys, schema }: Failure) =>
    keys.length <= 1 &&
    (keyword === 'const' || (keyword === 'enum' && toList(schema.enum).length === 1))
  const isOnlyNull = (failure: Failure) =>
    isWrongType(failure) && String(failure.schema.type) === 'null'

  const real = branches.filter((failures) => !failures.some(isOnlyNull))
  if (real.length === 1) return real[0]
  const [best, next] = real
    .filter((failures) => !failures.some((failure) => isWrongType(failure) || isWrongTag(failure)))
    .sort((a, b) => a.length - b.length)
  return best && best.length !== next?.length ? best : undefined
}
