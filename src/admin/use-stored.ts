import { useState } from 'react'
import { useIsHydrating } from '../react/use-is-hydrating.js'

type Area = 'localStorage' | 'sessionStorage'

/** Storage may be switched off or full, and the admin works without it. */
export function readStored(area: Area, key: string): string | undefined {
  try {
    return window[area].getItem(`relkit:${key}`) ?? undefined
  } catch {
    return undefined
  }
}

export function writeStored(area: Area, key: string, value: string | undefined): void {
  try {
    if (value === undefined) window[area].removeItem(`relkit:${key}`)
    else window[area].setItem(`relkit:${key}`, value)
  } catch {
    // It then lasts until the page is left.
  }
}

/** A preference that this browser remembers. */
export function useStored(key: string): [string | undefined, (value: string | undefined) => void] {
  const isHydrating = useIsHydrating()
  const [chosen, setChosen] = useState<{ key: string; value: string | undefined }>()
  const choose = (value: string | undefined) => {
    writeStored('localStorage', key, value)
    setChosen({ key, value })
  }
  if (chosen?.key === key) return [chosen.value, choose]
  return [isHydrating ? undefined : readStored('localStorage', key), choose]
}
