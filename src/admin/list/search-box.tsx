import { useEffect, useRef, useState, type ReactElement } from 'react'
import { Icon } from '../parts/icon.js'

interface SearchBoxProps {
  label: string
  /** The text that the list is showing the results of. */
  value: string
  onSearch: (text: string) => void
}

const PAUSE = 300

/** Searches on Enter, or when typing pauses. */
export function SearchBox({ label, value, onSearch }: SearchBoxProps): ReactElement {
  const [draft, setDraft] = useState<string>()
  // Typing goes on while these make their way through the router.
  const [sent, setSent] = useState<string[]>([])
  const send = (text: string) => {
    if (text !== value) setSent([...sent, text])
    onSearch(text)
  }
  const search = useRef(send)
  useEffect(() => {
    search.current = send
  })
  useEffect(() => {
    if (draft === undefined || draft.trim() === value) return
    const timer = setTimeout(() => search.current(draft.trim()), PAUSE)
    return () => clearTimeout(timer)
  }, [draft, value])

  // A search that was not typed here, as after the back button, replaces the draft.
  const [lastValue, setLastValue] = useState(value)
  if (value !== lastValue) {
    setLastValue(value)
    setSent(sent.includes(value) ? sent.slice(sent.indexOf(value) + 1) : [])
    if (!sent.includes(value)) setDraft(undefined)
  }

  return (
    <div data-part="search">
      <Icon name="search" />
      <input
        type="search"
        aria-label={label}
        placeholder={label}
        value={draft ?? value}
        onChange={({ target }) => setDraft(target.value)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && send(currentTarget.value.trim())}
      />
    </div>
  )
}
