import type { ReactElement } from 'react'
import { useMessages } from '../../react/messages.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'

/** A bar that stands for text. Without the stylesheet, the one that `speaks` says so in words. */
export function Skeleton({ speaks = false }: { speaks?: boolean }): ReactElement {
  const { loading } = useMessages(VIEW_MESSAGES)
  return <span data-relkit="skeleton">{speaks && <span>{loading}</span>}</span>
}
