import type { MouseEvent } from 'react'

/** For `onMouseDown`. An error shown on leaving an input would move the button from under the pointer. */
export function keepFocus(event: MouseEvent): void {
  // A picker makes its choice on being left.
  if (document.activeElement?.getAttribute('role') !== 'combobox') event.preventDefault()
}
