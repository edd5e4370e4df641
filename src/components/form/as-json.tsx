import type { ReactElement } from 'react'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import type { FieldNode } from '../../react/form/nodes/field-node.js'
import { useMessages } from '../../react/messages.js'
import { keepFocus } from './keep-focus.js'

/** Inputs that were inferred from data have no place for another key or type, and JSON has. */
export function AsJson({ node }: { node: FieldNode }): ReactElement | null {
  const messages = useMessages(FORM_MESSAGES)
  if (!node.field.untyped || node.parent || node.isLocked) return null
  const show = () => {
    // Text that gives no value has no place in JSON, and would be lost.
    const unread = node.all().find(({ problem }) => problem)
    unread?.blur()
    const { id } = unread ?? node.tree.showAsJson(node)
    // This button is gone by the time that the editor is there.
    setTimeout(() => document.getElementById(id)?.focus())
  }
  return (
    <button type="button" data-variant="quiet" onMouseDown={keepFocus} onClick={show}>
      {messages.writeAsJson}
    </button>
  )
}
