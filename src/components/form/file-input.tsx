import { useEffect, useRef, type ReactElement } from 'react'
import { isFile } from '../../formats/http/pairs.js'
import { asString, toList } from '../../model/json.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { nativeProps } from '../../react/form/native-props.js'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { useMessages } from '../../react/messages.js'

export function FileInput({ node }: { node: ValueNode }): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const input = useRef<HTMLInputElement>(null)
  const hasFile = toList(node.value).some(isFile)
  const stored = asString(node.initial)?.replace(/\?.*/s, '').replace(/.*\//s, '')
  const isRemoved = node.value === null
  // React cannot control a file input, so a reset has to reach it by hand.
  useEffect(() => {
    if (!hasFile && input.current) input.current.value = ''
  }, [hasFile])

  return (
    <>
      <input {...nativeProps(node)} ref={input} />
      {stored !== undefined && !hasFile && (
        <>
          <div data-relkit="field-help" aria-live="polite">
            {(isRemoved ? messages.removedFile : messages.currentFile)(stored)}
          </div>
          {node.field.nullable && !node.isLocked && (
            <button
              type="button"
              data-relkit="field-unset"
              data-variant="quiet"
              aria-describedby={`${node.id}-label`}
              onClick={() => node.setValue(isRemoved ? node.initial : null)}
            >
              {isRemoved ? messages.keepFile : messages.removeFile}
            </button>
          )}
        </>
      )}
    </>
  )
}
