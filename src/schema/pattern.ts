import { search, type Effort } from './pattern/search.js'
import { parsePattern, type Term } from './pattern/parse.js'

export type { Effort }

/** Whether a text has a match, or `undefined` if it would take too much work to find out. */
export type Matcher = (text: string, reserve?: Effort) => boolean | undefined

const STEPS_A_CHARACTER = 32
const RESERVE_STEPS = 5_000_000
const MOST_KEPT = 1000

const matchers = new Map<string, Matcher | undefined>()

/** A schema's regular expression. Many in use have escapes that Unicode mode refuses. */
export function toRegExp(pattern: unknown): RegExp | undefined {
  if (typeof pattern !== 'string') return undefined
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags)
    } catch {
      continue
    }
  }
  return undefined
}

/** What the matches of one job may spend between them, beyond what each text's length earns. */
export function createReserve(): Effort {
  return { steps: RESERVE_STEPS }
}

/** The way to run a pattern from outside, as `RegExp` can take years over a few characters. */
export function matcherOf(pattern: string): Matcher | undefined {
  if (!matchers.has(pattern)) {
    if (matchers.size >= MOST_KEPT) matchers.clear()
    const regExp = toRegExp(pattern)
    matchers.set(pattern, regExp && toMatcher(regExp))
  }
  return matchers.get(pattern)
}

export function toMatcher(regExp: RegExp): Matcher {
  let term: Term | undefined
  return (text, reserve = { steps: 0 }) => {
    const earned = STEPS_A_CHARACTER * (text.length + regExp.source.length)
    const effort = { steps: earned + reserve.steps }
    try {
      return search((term ??= parsePattern(regExp)), text, regExp.unicode, effort)
    } catch (error) {
      // Out of steps, or of stack.
      if (error instanceof RangeError) return undefined
      throw error
    } finally {
      reserve.steps = Math.max(Math.min(reserve.steps, effort.steps), 0)
    }
  }
}
