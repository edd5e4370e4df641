import { useLayoutEffect, useRef, useState, type RefObject } from 'react'

/** Below this the text is hard to read, and scrolling is the lesser evil. */
const MIN_ZOOM = 0.7

/** The zoom at which something `width` pixels wide fits the element that is given the ref. */
export function useFit(width: number): [ref: RefObject<HTMLDivElement | null>, zoom: number] {
  const ref = useRef<HTMLDivElement>(null)
  const [room, setRoom] = useState(width)

  useLayoutEffect(() => {
    if (!ref.current || typeof ResizeObserver === 'undefined') return
    const observer = new ResizeObserver(([entry]) => entry && setRoom(entry.contentRect.width))
    observer.observe(ref.current)
    return () => observer.disconnect()
  }, [])

  return [ref, Math.max(MIN_ZOOM, Math.min(1, Math.floor(room) / width))]
}
