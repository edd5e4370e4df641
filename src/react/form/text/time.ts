const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE
const TIMESTAMP =
  /^(?:(\d{4}-\d\d-\d\d)([T ]))?(\d\d:\d\d)(?::(\d\d)(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/i

interface Parts {
  date: string | undefined
  separator: string | undefined
  minutes: string
  seconds: string | undefined
  fraction: string
  offset: string
}

/** The parts of an ISO time, with or without a date. */
export function partsOf(value: unknown): Parts | undefined {
  const match = typeof value === 'string' ? TIMESTAMP.exec(value) : null
  if (!match) return undefined
  const [, date, separator, minutes = '', seconds, fraction = '', offset = ''] = match
  return { date, separator, minutes, seconds, fraction, offset }
}

/** What a native input shows. An instant is shown on the user's clock, unless `asWritten`. */
export function formatTime(parts: Parts, asWritten: boolean): string {
  const { date, minutes, seconds = '00', offset } = parts
  const time = seconds === '00' ? minutes : `${minutes}:${seconds}`
  if (!date) return time
  const instant = instantOf(parts)
  if (!offset || asWritten || Number.isNaN(instant)) return `${date}T${time}`
  return clockAt(instant, localOffset(instant)).replace(/:00$/, '')
}

/** A typed time, written as the stored one is: with its offset, and its fraction of a second. */
export function parseTime(
  typed: Parts,
  stored: Parts | undefined,
  isLocal: boolean,
): { text: string } | 'skipped' | 'repeated' {
  const seconds = typed.seconds ?? '00'
  const kept = seconds === stored?.seconds ? stored.fraction : ''
  const fraction = Number(typed.fraction) > 0 ? typed.fraction : kept
  const hasSeconds = typed.seconds ?? (stored ? stored.seconds : !isLocal)
  const time = hasSeconds ? `${typed.minutes}:${seconds}${fraction}` : typed.minutes
  const separator = stored?.separator ?? 'T'
  if (!typed.date) return { text: time + (typed.offset || (stored?.offset ?? '')) }
  if (typed.offset || (stored ? !stored.offset : isLocal))
    return { text: typed.date + separator + time + typed.offset }

  const clock = instantOf(typed)
  const offsets = [...new Set([clock - DAY, clock + DAY].map(localOffset))].filter(
    (offset) => localOffset(clock - offset) === offset,
  )
  if (offsets.length === 0) return 'skipped'
  // Within the repeated hour, a small correction stays on the side that the stored time is on.
  const before = stored ? instantOf(stored) : NaN
  const isNear = Math.abs(before + localOffset(before) - clock) < 60 * MINUTE
  if (offsets.length > 1 && !isNear) return 'repeated'
  const instant = clock - (offsets.length > 1 ? localOffset(before) : (offsets[0] as number))
  const offset = stored?.offset ?? 'Z'
  return { text: clockAt(instant, offsetOf(offset)).replace('T', separator) + fraction + offset }
}

function instantOf({ date, minutes, seconds = '00', offset }: Parts): number {
  return Date.parse(`${date}T${minutes}:${seconds}Z`) - offsetOf(offset)
}

function offsetOf(offset: string): number {
  const size = (Number(offset.slice(1, 3)) * 60 + Number(offset.slice(3).slice(-2))) * MINUTE
  return offset.startsWith('-') ? -size : size
}

function localOffset(instant: number): number {
  return -new Date(instant).getTimezoneOffset() * MINUTE
}

function clockAt(instant: number, offset: number): string {
  return new Date(instant + offset).toISOString().slice(0, 19)
}
