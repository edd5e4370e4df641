import {
  createContext,
  useCallback,
  useContext,
  useEffect,
  useState,
  type ReactElement,
  type ReactNode,
} from 'react'
import { Icon } from './icon.js'

const SHOWN_FOR = 6000

const AnnounceContext = createContext<(message: string) => void>(() => {})

/** Tells of a success, on screen and to screen readers. */
export function useAnnounce(): (message: string) => void {
  return useContext(AnnounceContext)
}

export function Announcer({ children }: { children: ReactNode }): ReactElement {
  const [toast, setToast] = useState<{ message: string; id: number }>()
  const announce = useCallback(
    (message: string) => setToast((last) => ({ message, id: (last?.id ?? 0) + 1 })),
    [],
  )

  useEffect(() => {
    const timer = toast && setTimeout(() => setToast(undefined), SHOWN_FOR)
    return () => clearTimeout(timer)
  }, [toast])

  return (
    <AnnounceContext.Provider value={announce}>
      {children}
      <div data-relkit="toasts" role="status">
        {toast && (
          <p key={toast.id}>
            <Icon name="check" />
            {toast.message}
          </p>
        )}
      </div>
    </AnnounceContext.Provider>
  )
}
