import {
  useRef,
  type InputHTMLAttributes,
  type ReactElement,
  type TextareaHTMLAttributes,
} from 'react'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { useCommitEffect } from '../../react/use-commit-effect.js'

type Element = HTMLInputElement & HTMLTextAreaElement

interface TextControlProps
  extends InputHTMLAttributes<Element>, Pick<TextareaHTMLAttributes<Element>, 'rows'> {
  as: 'input' | 'textarea'
  node: ValueNode
}

/** Uncontrolled, so that typing needs no render. Text that comes any other way is put in here. */
export function TextControl({ as: Tag, node, value, ...props }: TextControlProps): ReactElement {
  const ref = useRef<Element>(null)
  const hadProblem = useRef(false)
  useCommitEffect(() => {
    const input = ref.current
    if (!input) return
    // A half-filled date reads as empty, and is left over once the node no longer objects to it.
    const isLeftOver = hadProblem.current && !node.problem && input.validity.badInput
    if (input.value !== node.text || isLeftOver) input.value = node.text
    hadProblem.current = node.problem !== undefined
  })
  return <Tag {...props} defaultValue={value} ref={ref} />
}
