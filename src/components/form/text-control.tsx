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
  useCommitEffect(() => {
    if (ref.current && ref.current.value !== node.text) ref.current.value = node.text
  })
  return <Tag {...props} defaultValue={value} ref={ref} />
}
