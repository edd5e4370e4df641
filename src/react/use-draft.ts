import { useState } from 'react'

interface Draft {
  draft: string | undefined
  type: (text: string | undefined) => void
  noteSent: (text: string) => void
}

/** Text as it is typed, ahead of the `value` that it becomes once it has been sent on. */
export function useDraft(value: string): Draft {
  const [draft, type] = useState<string>()
  // Typing goes on while these make their way through a router.
  const [sent, setSent] = useState<string[]>([])

  // A value that was not typed here, as after the back button, replaces the draft.
  const [lastValue, setLastValue] = useState(value)
  if (value !== lastValue) {
    setLastValue(value)
    setSent(sent.includes(value) ? sent.slice(sent.indexOf(value) + 1) : [])
    if (!sent.includes(value)) type(undefined)
  }

  const noteSent = (text: string) => {
    if (text !== value) setSent((before) => [...before, text])
  }
  return { draft, type, noteSent }
}
