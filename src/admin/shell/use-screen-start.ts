import { useEffect, useRef, type RefObject } from 'react'
import { useCommitEffect } from '../../react/use-commit-effect.js'
import { useNavigation } from '../routing/navigation.js'

/** Starts each new screen focused and at its top, or where it was left if history leads back to it. */
export function useScreenStart(screen: string, main: RefObject<HTMLElement | null>): void {
  const { route, hrefOf, ownsTab } = useNavigation()
  const href = hrefOf(route)
  const offsets = useRef(new Map<string, number>())
  const isReturning = useRef(false)
  const lastScreen = useRef(screen)

  // The browser restores the offset too early, while the screen that is being left still shows.
  useCommitEffect(() => {
    if (!ownsTab) return
    const remember = () => !isReturning.current && offsets.current.set(href, scrollY)
    const mark = () => void (isReturning.current = location.hash !== href)
    addEventListener('scroll', remember, { passive: true })
    addEventListener('popstate', mark)
    return () => {
      removeEventListener('scroll', remember)
      removeEventListener('popstate', mark)
    }
  }, [ownsTab, href])

  useEffect(() => {
    const offset = isReturning.current ? offsets.current.get(href) : undefined
    isReturning.current = false
    if (lastScreen.current === screen) return
    lastScreen.current = screen
    main.current?.focus({ preventScroll: true })
    if (offset) scrollTo({ top: offset })
    else if ((main.current?.getBoundingClientRect().top ?? 0) < 0)
      main.current?.parentElement?.scrollIntoView()
  }, [screen, href, main])
}
