import type { ReactElement } from 'react'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import type { ArrayNode } from '../../react/form/nodes/array-node.js'
import { useMessages } from '../../react/messages.js'
import { keepFocus } from './keep-focus.js'
import { Group } from './frames.js'
import { useFocusLater } from './use-focus-later.js'

export function ArrayField({
  node,
  children,
}: {
  node: ArrayNode
  children: ReactElement[]
}): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const focusLater = useFocusLater()
  const { id, field, isLocked, children: items } = node

  const add = () => {
    node.add()
    const added = node.children
      .at(-1)
      ?.all()
      .find((inner) => inner.children.length === 0 && inner.field.kind !== 'hidden')
    focusLater(added?.id ?? id)
  }
  const remove = (index: number) => {
    node.remove(index)
    focusLater(`${id}-add`)
  }
  const move = (index: number, step: number) => {
    if (!items[index + step]) return
    node.move(index, index + step)
    focusLater(`${id}-move${step}-${index + step}`)
  }

  return (
    <Group node={node}>
      {items.length > 0 && (
        <ol data-relkit="field-items">
          {items.map(({ key, field: { label } }, index) => (
            <li key={key}>
              {children[index]}
              {!isLocked && (
                <div data-relkit="item-actions" onMouseDown={keepFocus}>
                  {[-1, 1].map((step) => (
                    <button
                      key={step}
                      id={`${id}-move${step}-${index}`}
                      type="button"
                      data-variant="quiet"
                      aria-label={(step < 0 ? messages.moveUp : messages.moveDown)(label)}
                      aria-disabled={!items[index + step] || undefined}
                      onClick={() => move(index, step)}
                    >
                      {step < 0 ? '↑' : '↓'}
                    </button>
                  ))}
                  <button
                    type="button"
                    data-variant="quiet"
                    aria-label={messages.removePart(label)}
                    onClick={() => remove(index)}
                  >
                    ✕
                  </button>
                </div>
              )}
            </li>
          ))}
        </ol>
      )}
      {!isLocked && (
        <button
          id={`${id}-add`}
          type="button"
          disabled={items.length >= (field.maxItems ?? Infinity)}
          onMouseDown={keepFocus}
          onClick={add}
        >
          {messages.addTo(field.label)}
        </button>
      )}
    </Group>
  )
}
