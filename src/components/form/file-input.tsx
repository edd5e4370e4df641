import { useEffect, useRef, type ReactElement } from 'react'
import { isFile } from '../../formats/encode.js'
import { asString, toList } from '../../model/json.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { nativeProps } from '../../react/form/native-props.js'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { useMessages } from '../../react/messages.js'

export function FileInput({ node }: { node: ValueNode }): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const input = useRef<HTMLInputElement>(null)
  const hasFile = toList(node.value).some(isFile)
  const stored = asString(node.initial)
  // React cannot control a file input, so a reset has to reach it by hand.
  useEffect(() => {
    if (!hasFile && input.current) input.current.value = ''
  }, [hasFile])

  return (
    <>
      <input {...nativeProps(node)} ref={input} />
      {stored && !hasFile && (
        <div data-relkit="field-help">
          {messages.currentFile(stored.replace(/\?.*/s, '').replace(/.*\//s, ''))}
        </div>
      )}
    </>
  )
}
