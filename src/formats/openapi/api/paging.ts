import { asNumber } from '../../../model/json.js'
import { plainName } from '../../guesses/pages/facts.js'
import { keywordsOf, typeOf } from './shapes.js'
import type { Slot } from './slots.js'

/** The slots by which a list is turned. A list may have several ways. */
export interface Paging {
  page?: Slot
  offset?: Slot
  cursor?: Slot
  size?: Slot
}

const GROUP = '(?:filter|page|pagination|paging|pageable|options|params|query|list)?'
const named = (names: string) => new RegExp(`^${GROUP}(?:${names})$`)

const PAGE = named('p|page|paged|current(page)?|page(number|num|no|nr|index|idx)')
const OFFSET = named('offset|skip(count)?|start(at|index|row|position)|first(result|row)')
/** These may as well be dates or filters, so they count only as numbers beside a size. */
const BARE_OFFSET = named('start|first|from')
const SIZE = named(
  'size|limit|(items|results|records|rows|hits)?perpage|take|top|max(results?(count)?|items|records|pagesize)?',
)
const BARE_SIZE = named('count|length|rows|amount|num|first')
const CURSOR = named(
  '(next|start|after)?cursor|(next|page|nextpage|continuation)token|continu(e|ation)|marker|bookmark|iterator|scrollid|searchafter|next(page)?|(starting|start)after|(after|since|last|from)(id|key)',
)
const BARE_CURSOR = named('after|since|token|from')
const FROM_ZERO =
  /\b(zero|0)[- ]?(based|index)|\b(from|at|with|is|page|first|start|default)s?\b[^\d.]{0,16}\b(0|zero)\b|\b0 ?(\.\.|-n\b)|\b(0|zero)\b[^\d.]{0,16}\bfirst/i
const FROM_ONE = /\b(one|1)[- ]?(based|indexed)|\b(from|at|with) `?(1|one)\b/i

export function pagingOf(slots: Slot[]): Paging | undefined {
  const open = slots.filter(
    (slot) => !/^(boolean|object|array)$/.test(typeOf(slot.schema) ?? '') && !isDate(slot),
  )
  const find = (names: RegExp, test: (slot: Slot) => boolean = () => true) =>
    open.find((slot) => isCalled(slot, names) && test(slot))

  const sized = find(/^(pagination)?(perpage|pagesize)$/) ?? find(SIZE)
  const offset =
    find(OFFSET, (slot) => !isToken(slot) && !keywordsOf(slot.schema).enum) ??
    ((sized ?? find(/^(count|length|rows)$/)) && find(BARE_OFFSET, isNumber))
  const page = find(PAGE, (slot) => !isToken(slot))
  const cursor =
    find(CURSOR) ??
    find(OFFSET, isToken) ??
    find(PAGE, isToken) ??
    (sized && !page && !offset ? find(BARE_CURSOR) : undefined)
  const size = sized ?? find(BARE_SIZE, (slot) => slot !== offset && isNumber(slot))
  return (page ?? offset ?? cursor) && { page, offset, cursor, size }
}

/** The slot that limits a list, whether or not it has pages. */
export function sizeOf(slots: Slot[]): Slot | undefined {
  return slots.find((slot) => isCalled(slot, SIZE))
}

/** By its whole name, or by its own within an object, as in `criteria[pageSize]`. */
function isCalled({ plain, name }: Slot, names: RegExp): boolean {
  const own = plainName(name)
  return names.test(plain) || (/page|limit|offset|skip|cursor/.test(own) && names.test(own))
}

/** The number of the first page, if the document tells. */
export function firstNumberOf({ schema, description }: Slot): number | undefined {
  const { default: usual, minimum, exclusiveMinimum } = keywordsOf(schema)
  if (FROM_ONE.test(description)) return 1
  if (FROM_ZERO.test(description)) return 0
  const above = exclusiveMinimum === true ? asNumber(minimum) : asNumber(exclusiveMinimum)
  const least = above === undefined ? asNumber(minimum) : above + 1
  return [asNumber(usual), least].find((number) => number === 0 || number === 1)
}

function isNumber({ schema }: Slot): boolean {
  return /^(integer|number)$/.test(typeOf(schema) ?? '')
}

function isDate({ schema, description }: Slot): boolean {
  const { format } = keywordsOf(schema)
  return (
    /^date/.test(String(format)) || /\b(date|timestamp|ISO.?8601|RFC.?3339)\b/i.test(description)
  )
}

/** Text that the server hands out, under a name that is a number elsewhere. */
function isToken(slot: Slot): boolean {
  const handedOut =
    /cursor|token|opaque|(previous|last|prior) .*(response|request|call)|(from|in) the .*response|iterat/i
  return !isNumber(slot) && handedOut.test(slot.description)
}
