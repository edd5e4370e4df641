import { useEffect, useState } from 'react'

/** Gives a function that moves the focus to an element that the next render will bring. */
export function useFocusLater(): (id: string) => void {
  const [wanted, setWanted] = useState<{ id: string }>()
  useEffect(() => {
    if (wanted) document.getElementById(wanted.id)?.focus()
  }, [wanted])
  return (id) => setWanted({ id })
}
