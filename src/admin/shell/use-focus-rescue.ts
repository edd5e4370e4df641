import { useEffect, type RefObject } from 'react'

/** Focuses `area` when a control in it goes with the focus, which would else fall to the page. */
export function useFocusRescue(area: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const element = area.current
    if (!element) return
    let focused: Node | undefined
    const remember = ({ target }: Event) => void (focused = target as Node)
    const observer = new MutationObserver(() => {
      if (!focused || focused.isConnected) return
      focused = undefined
      if (document.activeElement === document.body) element.focus({ preventScroll: true })
    })
    element.addEventListener('focusin', remember)
    observer.observe(element, { childList: true, subtree: true })
    return () => {
      element.removeEventListener('focusin', remember)
      observer.disconnect()
    }
  }, [area])
}
