import { LimitError } from './errors/limit-error.js'
import { decimalKey, ExactNumber, ownDecimals, toNumber, type Decimals } from './exact-number.js'
import { setOwn, type JsonObject } from './json.js'

export interface ParsedJson {
  value: unknown
  decimals: Decimals | undefined
}

const NONE: Decimals = new Map()
const SAFE_DIGITS = 15
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.]*(?:e[+-]?\d+)?/gi

/**
 * `JSON.parse` that keeps every digit: a long integer becomes a `bigint`, and a long decimal is
 * noted in `decimals`. Throws a `SyntaxError`, or a `LimitError` past `maxDepth`.
 */
export function parseJson(text: string, url: string, maxDepth: number): ParsedJson {
  const value: unknown = JSON.parse(text)
  const { isTooDeep, hasInfinity } = survey(value, maxDepth)
  if (isTooDeep) throw new LimitError(url, 'depth', maxDepth)
  const exact = hasInfinity || hasLongDigitRun(text) ? parseExactly(text) : undefined
  return exact ?? { value, decimals: undefined }
}

function survey(root: unknown, maxDepth: number) {
  const found = { isTooDeep: false, hasInfinity: false }
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) {
      if (value === Infinity || value === -Infinity) found.hasInfinity = true
    } else if (depth >= maxDepth) {
      found.isTooDeep = true
    } else if (Array.isArray(value)) {
      for (const item of value) visit(item, depth + 1)
    } else {
      for (const key in value) {
        const member = (value as JsonObject)[key]
        if (typeof member !== 'string') visit(member, depth + 1)
      }
    }
  }
  visit(root, 0)
  return found
}

/** A run longer than the stride must cover a probed position, so most of the text is skipped. */
function hasLongDigitRun(text: string): boolean {
  const isDigitOrPoint = (index: number) => {
    const code = text.charCodeAt(index)
    return (code >= 48 && code <= 57) || code === 46
  }
  for (let probe = SAFE_DIGITS; probe < text.length; probe += SAFE_DIGITS + 1) {
    if (!isDigitOrPoint(probe)) continue
    let start = probe
    let end = probe
    while (isDigitOrPoint(start - 1)) start--
    while (isDigitOrPoint(end)) end++
    if (end - start > SAFE_DIGITS) return true
  }
  return false
}

/** Carries each long number through `JSON.parse` as a marked string. */
function parseExactly(text: string): ParsedJson | undefined {
  const mark = `#${Math.random()}#`
  const marked = text.replace(STRING_OR_NUMBER, (token) =>
    token[0] === '"' || typeof toNumber(token) === 'number' ? token : `"${mark}${token}"`,
  )
  if (marked.length === text.length) return undefined

  const decimals: Decimals = new Map()
  const holder = { '': JSON.parse(marked) as unknown }
  const revive = (container: JsonObject): void => {
    const own: Decimals = new Map()
    for (const [key, member] of Object.entries(container)) {
      if (typeof member === 'object' && member !== null) revive(member as JsonObject)
      if (typeof member !== 'string' || !member.startsWith(mark)) continue
      const number = toNumber(member.slice(mark.length))
      const isDecimal = number instanceof ExactNumber
      setOwn(container, key, isDecimal ? Number(number.text) : number)
      if (isDecimal) own.set(decimalKey(key, Number(number.text)), number)
    }
    own.forEach((number, key) => decimals.set(key, number))
    ownDecimals.set(container, own.size > 0 ? own : NONE)
  }
  revive(holder)
  return { value: holder[''], decimals: decimals.size > 0 ? decimals : undefined }
}
