import type { ReactElement, ReactNode } from 'react'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import type { UnionNode } from '../../react/form/nodes/union-node.js'
import { useMessages } from '../../react/messages.js'
import { Group } from './frames.js'

export function UnionField({
  node,
  children,
}: {
  node: UnionNode
  children: ReactNode
}): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const { label, required, nullable, variants = [] } = node.field
  return (
    <Group node={node}>
      <select
        aria-label={messages.variantOf(label)}
        value={node.variant}
        disabled={node.isLocked}
        onChange={({ currentTarget }) => node.choose(Number(currentTarget.value))}
      >
        {(!required || nullable || node.variant < 0) && (
          <option value={-1}>{messages.optionNone}</option>
        )}
        {variants.map((variant, index) => (
          <option key={index} value={index}>
            {variant.label}
          </option>
        ))}
      </select>
      {children}
    </Group>
  )
}
