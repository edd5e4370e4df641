/** A part of a regular expression. Within a lookbehind, parts read backward. */
export type Term =
  | { kind: 'character'; test: (code: number) => boolean; isBackward: boolean }
  | { kind: 'boundary'; regExp: RegExp }
  | { kind: 'sequence' | 'choice'; terms: Term[] }
  | Repeat
  | { kind: 'lookaround'; body: Term; isNegative: boolean }
  /** Where a group starts or ends. Left out unless a backreference names the group. */
  | { kind: 'mark'; slot: number }
  /** Fails where its mark is, as a turn of a loop must consume something. */
  | { kind: 'progress'; slot: number }
  | { kind: 'backreference'; groups: () => number[]; ignoresCase: boolean; isBackward: boolean }

export interface Repeat {
  kind: 'repeat'
  body: Term
  min: number
  max: number
  isLazy: boolean
  /** The marks that each turn forgets, and the one for where it began. */
  turn?: { forgets: number[]; slot: number }
}

/** A group's marks are at its number times this and the next. The third is for a loop around it. */
export const SLOTS = 3

const CLASS = /\[(?:\\.|[^\\\]])*\]/sy
const OPENING = /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?/y
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y
const UNICODE_ATOM =
  /\\(?:[pPu]\{[^}]+\}|u[dD][89abAB]\w\w\\u[dD][c-fC-F]\w\w|u\w{4}|x\w\w|c.|.)|./suy
const LEGACY_ATOM =
  /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|./sy
const BOUNDS: Record<string, string> = { '*': '0,', '+': '1,', '?': '0,1' }

/**
 * Finds the structure of a pattern that `RegExp` has accepted. What stands for one character or
 * one position is left to `RegExp`, which cannot be slow at that.
 */
export function parsePattern({ source, flags: given, unicode }: RegExp): Term {
  const { count, hasNames, isReferredTo } = groupsIn(source)
  const names: (string | undefined)[] = []
  let position = 0
  let loops = 0

  const take = (token: RegExp) => {
    token.lastIndex = position
    const found = token.exec(source)?.[0]
    position += found?.length ?? 0
    return found
  }

  function choice(flags: string, isBackward: boolean): Term {
    const terms: Term[] = []
    do {
      const parts: Term[] = []
      while (!'|)'.includes(source[position] ?? ')')) parts.push(quantified(flags, isBackward))
      terms.push(sequence(parts, isBackward))
    } while (take(/\|/y))
    return terms.length > 1 ? { kind: 'choice', terms } : (terms[0] as Term)
  }

  function quantified(flags: string, isBackward: boolean): Term {
    const earlier = names.length
    const body = atom(flags, isBackward)
    const quantifier = take(QUANTIFIER)
    if (!quantifier) return body
    const bounds = BOUNDS[quantifier.charAt(0)] ?? quantifier.replace(/[{}?]/g, '')
    const [min = '', max = min] = bounds.split(',')
    const forgets = names
      .slice(earlier)
      .map((_, index) => earlier + index + 1)
      .filter(isReferredTo)
      .flatMap(marksOf)
    return {
      kind: 'repeat',
      body,
      min: Number(min),
      max: max === '' ? Infinity : Number(max),
      isLazy: /.\?$/.test(quantifier),
      turn: forgets.length > 0 ? { forgets, slot: SLOTS * loops++ + 2 } : undefined,
    }
  }

  function atom(flags: string, isBackward: boolean): Term {
    const opening = take(OPENING)
    if (opening) {
      const term = group(opening, flags, isBackward)
      position++
      return term
    }
    const boundary = take(/[$^]|\\[bB]/y)
    if (boundary) return { kind: 'boundary', regExp: new RegExp(boundary, `${flags}y`) }
    const groups = referredGroups()
    if (groups) {
      return { kind: 'backreference', groups, ignoresCase: flags.includes('i'), isBackward }
    }
    const text = take(CLASS) ?? take(unicode ? UNICODE_ATOM : LEGACY_ATOM)
    const regExp = new RegExp(`^${text === '\\' ? '\\\\' : text}$`, flags.replace('m', ''))
    return { kind: 'character', test: characterTest(regExp), isBackward }
  }

  function group(opening: string, flags: string, isBackward: boolean): Term {
    if (/[=!]$/.test(opening)) {
      const body = choice(flags, opening.includes('<'))
      return { kind: 'lookaround', body, isNegative: opening.endsWith('!') }
    }
    if (opening.endsWith(':')) {
      const [added = '', removed = ''] = opening.slice(2, -1).split('-')
      const inner = [...new Set(flags + added)].filter((flag) => !removed.includes(flag))
      return choice(inner.join(''), isBackward)
    }
    const number = names.push(/<(.+)>/.exec(opening)?.[1])
    const body = choice(flags, isBackward)
    if (!isReferredTo(number)) return body
    const [start, end] = marksOf(number)
    return sequence([{ kind: 'mark', slot: start }, body, { kind: 'mark', slot: end }], isBackward)
  }

  /** Looked up later, as a name may be used before its group. */
  function referredGroups(): (() => number[]) | undefined {
    const name = hasNames ? take(/\\k<[^>]+>/y)?.slice(3, -1) : undefined
    if (name) return () => names.flatMap((each, index) => (each === name ? index + 1 : []))
    const start = position
    const number = Number(take(/\\[1-9]\d*/y)?.slice(1))
    if (number <= count) return () => [number]
    // Without such a group, it is an octal escape.
    position = start
    return undefined
  }

  return choice(given.replace(/[dgy]/g, ''), false)
}

function groupsIn(source: string) {
  const tokens = source.match(/\\[1-9]\d*|\\.|\[(?:\\.|[^\\\]])*\]|\((?!\?)|\(\?<(?![=!])/gs) ?? []
  const openings = tokens.filter((token) => token.startsWith('('))
  const used = new Set(tokens)
  return {
    count: openings.length,
    hasNames: used.has('(?<'),
    isReferredTo: (group: number) =>
      used.has(`\\${group}`) || (used.has('\\k') && openings[group - 1] === '(?<'),
  }
}

function marksOf(group: number): [start: number, end: number] {
  return [SLOTS * group, SLOTS * group + 1]
}

function sequence(terms: Term[], isBackward: boolean): Term {
  if (terms.length === 1) return terms[0] as Term
  return { kind: 'sequence', terms: isBackward ? terms.reverse() : terms }
}

function characterTest(regExp: RegExp): (code: number) => boolean {
  const ascii: boolean[] = []
  return (code) =>
    code < 128
      ? (ascii[code] ??= regExp.test(String.fromCharCode(code)))
      : regExp.test(String.fromCodePoint(code))
}
