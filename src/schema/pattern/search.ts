import { SLOTS, type Repeat, type Term } from './parse.js'

/** The work that may still be done. */
export interface Effort {
  steps: number
}

/** A place in a pattern, and what is left to match after it. Made when it is first reached. */
interface Place {
  id: number
  term: Term
  /** Which part of a sequence, or which turn of a repeat. */
  index: number
  next: Place | undefined
  inner: Place | undefined
  branches: Map<Term, Place> | undefined
}

/** Where the groups matched, and the forks that were tried with them there. */
interface Captures {
  marks: (number | undefined)[]
  /** One bit for each place and position. */
  tried?: Map<number, number>
}

/** In steps, for whatever takes memory, so that the effort bounds that too. */
const ALLOCATION = 8

/**
 * A backtracking search that never tries a fork twice at one position, and so is linear in the text.
 * Lookarounds and backreferences can still cost more, so it throws a `RangeError` past its effort.
 */
export function search(term: Term, text: string, isUnicode: boolean, effort: Effort): boolean {
  return new Search(text, isUnicode, effort).find(term)
}

class Search {
  readonly #forks: [place: Place | undefined, position: number, captures: Captures][] = []
  readonly #options = new Map<Term, Map<number, Term[]>>()
  #places = 0

  constructor(
    readonly text: string,
    readonly isUnicode: boolean,
    readonly effort: Effort,
  ) {}

  find(term: Term): boolean {
    const start = this.#place(term, 0, undefined)
    const captures = { marks: [] }
    for (let at = 0; at <= this.text.length; at += widthOf(this.#codeAt(at, false))) {
      if (this.#match(start, at, captures)) return true
    }
    return false
  }

  #match(start: Place, from: number, given: Captures): Captures | undefined {
    const forks = this.#forks
    const floor = forks.length
    let [place, at, captures]: (typeof forks)[number] = [start, from, given]

    while (place) {
      this.#spend(1)
      const here: Place = place
      const { term, index, next } = here
      let holds = true
      place = next

      switch (term.kind) {
        case 'character': {
          const code = this.#codeAt(at, term.isBackward)
          holds = code >= 0 && term.test(code)
          at += term.isBackward ? -widthOf(code) : widthOf(code)
          break
        }
        case 'boundary':
          term.regExp.lastIndex = at
          holds = term.regExp.test(this.text)
          break
        case 'sequence':
          if (index < term.terms.length) {
            place = here.inner ??= this.#place(term.terms[index] as Term, 0, this.#rest(here, term))
          }
          break
        case 'choice':
          if (this.#isUntried(here, at, captures)) {
            const branches = (here.branches ??= new Map<Term, Place>())
            for (const option of this.#optionsAt(at, term)) {
              if (!branches.has(option)) branches.set(option, this.#place(option, 0, next))
              forks.push([branches.get(option), at, captures])
              this.#spend(1)
            }
          }
          // The search goes on from the last fork.
          holds = false
          break
        case 'repeat': {
          if (index >= term.max) break
          const isOptional = index >= term.min
          holds = !isOptional || this.#isUntried(here, at, captures)
          if (!holds) break
          const turn = (here.inner ??= this.#turn(here, term))
          const marked = term.turn
            ? this.#marked(captures, term.turn.slot, at, term.turn.forgets)
            : captures
          if (isOptional) forks.push(term.isLazy ? [turn, at, marked] : [next, at, captures])
          if (!isOptional || !term.isLazy) {
            place = turn
            captures = marked
          }
          break
        }
        case 'lookaround': {
          const found = this.#match((here.inner ??= this.#place(term.body, 0)), at, captures)
          // Its forks were tried without failing, so they must not count as dead ends.
          if (found) here.inner = undefined
          holds = !found === term.isNegative
          captures = found ?? captures
          break
        }
        case 'mark':
          captures = this.#marked(captures, term.slot, at)
          break
        case 'progress':
          holds = captures.marks[term.slot] !== at
          break
        case 'backreference': {
          const wanted = this.#captured(term.groups(), captures)
          const end = term.isBackward ? at : at + wanted.length
          const found = end < wanted.length ? '' : this.text.slice(end - wanted.length, end)
          holds = term.ignoresCase ? found.toLowerCase() === wanted.toLowerCase() : found === wanted
          at = term.isBackward ? at - wanted.length : end
          break
        }
      }
      if (holds) continue
      if (forks.length === floor) return undefined
      ;[place, at, captures] = forks.pop() as (typeof forks)[number]
    }
    forks.length = floor
    return captures
  }

  /** The alternatives that the next character leaves open, last first. */
  #optionsAt(at: number, choice: Term & { terms: Term[] }): Term[] {
    const code = this.#codeAt(at, false)
    let known = this.#options.get(choice)
    if (!known) this.#options.set(choice, (known = new Map()))
    let options = known.get(code)
    if (!options) {
      this.#spend(choice.terms.length)
      known.set(code, (options = choice.terms.filter((its) => mayStartWith(its, code)).reverse()))
    }
    return options
  }

  #rest({ term, index, next }: Place, { terms }: { terms: Term[] }): Place | undefined {
    return index + 1 < terms.length ? this.#place(term, index + 1, next) : next
  }

  /** Turns are counted only up to a limit that this text is long enough to reach. */
  #turn(place: Place, repeat: Repeat): Place {
    const { body, min, max, turn } = repeat
    const isOptional = place.index >= min
    const isLoop = isOptional && max - min >= this.text.length
    let after = isLoop ? place : this.#place(repeat, place.index + 1, place.next)
    if (turn && isOptional) after = this.#place({ kind: 'progress', slot: turn.slot }, 0, after)
    return this.#place(body, 0, after)
  }

  #place(term: Term, index: number, next?: Place): Place {
    this.#spend(ALLOCATION)
    return { id: this.#places++, term, index, next, inner: undefined, branches: undefined }
  }

  #isUntried({ id }: Place, at: number, captures: Captures): boolean {
    const tried = (captures.tried ??= new Map<number, number>())
    const word = id * ((this.text.length >> 5) + 1) + (at >> 5)
    const bits = tried.get(word) ?? 0
    const bit = 1 << (at & 31)
    if (bits & bit) return false
    this.#spend(bits === 0 ? ALLOCATION : 1)
    tried.set(word, bits | bit)
    return true
  }

  #marked(captures: Captures, slot: number, at: number, forgets: number[] = []): Captures {
    const marks = [...captures.marks]
    for (const forgotten of forgets) marks[forgotten] = undefined
    marks[slot] = at
    this.#spend(2 * ALLOCATION + marks.length)
    return { marks }
  }

  /** A group that took no part matches nothing at all. */
  #captured(groups: number[], { marks }: Captures): string {
    for (const group of groups) {
      const [start, end] = marks.slice(SLOTS * group)
      if (start === undefined || end === undefined) continue
      this.#spend(1 + ((end - start) >> 4))
      return this.text.slice(start, end)
    }
    return ''
  }

  /** The character after a position, or before it. -1 past either end. */
  #codeAt(at: number, isBackward: boolean): number {
    const index = isBackward ? at - 1 : at
    if (index < 0 || index >= this.text.length) return -1
    const whole = this.isUnicode ? (this.text.codePointAt(isBackward ? at - 2 : at) ?? 0) : 0
    return whole > 0xffff ? whole : this.text.charCodeAt(index)
  }

  #spend(steps: number): void {
    if ((this.effort.steps -= steps) < 0) throw new RangeError('The pattern takes too many steps')
  }
}

function mayStartWith(term: Term | undefined, code: number): boolean {
  if (term?.kind === 'character') return term.isBackward || (code >= 0 && term.test(code))
  if (term?.kind === 'sequence') return mayStartWith(term.terms[0], code)
  return term?.kind !== 'repeat' || term.min === 0 || mayStartWith(term.body, code)
}

function widthOf(code: number): number {
  return code > 0xffff ? 2 : 1
}
