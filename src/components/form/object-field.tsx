import type { ReactElement, ReactNode } from 'react'
import { isObject } from '../../model/json.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import type { ObjectNode } from '../../react/form/nodes/object-node.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { useMessages } from '../../react/messages.js'
import { keepFocus } from './keep-focus.js'
import { useFocusLater } from './use-focus-later.js'
import { Group } from './frames.js'

export function ObjectField({
  node,
  children,
}: {
  node: ObjectNode
  children: ReactNode
}): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const focusLater = useFocusLater()
  const { label, required, nullable } = node.field
  const canRemove = useSnapshot(node, () => (!required || !!nullable) && isObject(node.value))
  const toggle = () => {
    if (node.isOpen) node.clear()
    else node.add()
    focusLater((node.children[0] ?? node).id)
  }

  return (
    <Group node={node}>
      {children}
      {!node.isLocked && (canRemove || !node.isOpen) && (
        <button
          type="button"
          data-variant={node.isOpen ? 'quiet' : undefined}
          onMouseDown={keepFocus}
          onClick={toggle}
        >
          {(node.isOpen ? messages.removePart : messages.addPart)(label)}
        </button>
      )}
    </Group>
  )
}
