import { useEffect, useState, type RefObject } from 'react'

export interface RowWindow {
  start: number
  end: number
  rowHeight: number
}

const ALWAYS_WHOLE = 200
const FIRST_ROWS = 100
/** The window moves in steps of this many rows, and keeps as many beyond each edge of the screen. */
const STEP = 20

/** The rows of a long table that are near the screen, whichever ancestor it is that scrolls. */
export function useRowWindow(
  count: number,
  body: RefObject<HTMLTableSectionElement | null>,
): RowWindow {
  const isLong = count > ALWAYS_WHOLE
  const [range, setRange] = useState<RowWindow>({ start: 0, end: FIRST_ROWS, rowHeight: 38 })

  useEffect(() => {
    if (!isLong) return
    const measure = () => {
      const rowHeight = body.current
        ?.querySelector('tr[aria-rowindex]')
        ?.getBoundingClientRect().height
      if (!body.current || !rowHeight) return
      const above = -body.current.getBoundingClientRect().top / rowHeight
      const start = Math.max(0, Math.floor(above / STEP) - 1) * STEP
      const end = start + Math.max(FIRST_ROWS, Math.ceil(innerHeight / rowHeight) + 3 * STEP)
      setRange((old) =>
        old.start === start && old.end === end && Math.abs(old.rowHeight - rowHeight) < 1
          ? old
          : { start, end, rowHeight },
      )
    }
    const frame = requestAnimationFrame(measure)
    addEventListener('scroll', measure, { capture: true, passive: true })
    addEventListener('resize', measure)
    return () => {
      cancelAnimationFrame(frame)
      removeEventListener('scroll', measure, { capture: true })
      removeEventListener('resize', measure)
    }
  }, [isLong, body])

  if (!isLong) return { ...range, start: 0, end: count }
  return {
    ...range,
    start: Math.min(range.start, count - FIRST_ROWS),
    end: Math.min(range.end, count),
  }
}
