import { useRef, type ReactElement, type ReactNode } from 'react'
import { helpOf, nativeProps } from '../../react/form/native-props.js'
import type { FieldNode } from '../../react/form/nodes/field-node.js'
import { useCommitEffect } from '../../react/use-commit-effect.js'
import { AsJson } from './as-json.js'

interface FrameProps {
  node: FieldNode
  children: ReactNode
}

/** A label, an input, and the notes on it. */
export function Labelled({ node, children }: FrameProps): ReactElement {
  const ref = useRef<HTMLDivElement>(null)
  // Set outside rendering, as typing renders nothing.
  useCommitEffect(() => {
    const mark = () => ref.current?.toggleAttribute('data-dirty', node.isDirty)
    mark()
    return node.subscribe(mark)
  }, [node])
  return (
    <div data-relkit="field" {...stateOf(node)} ref={ref}>
      <label id={`${node.id}-label`} htmlFor={node.id}>
        {node.field.label}
      </label>{' '}
      {children}
      <Notes node={node} />
    </div>
  )
}

/** Several inputs under one name. */
export function Group({ node, children }: FrameProps): ReactElement {
  const { id, 'aria-describedby': describedBy } = nativeProps(node)
  return (
    <fieldset
      id={id}
      tabIndex={-1}
      aria-describedby={describedBy}
      data-relkit="field-group"
      {...stateOf(node)}
    >
      <legend>{node.field.label}</legend>
      {children}
      <AsJson node={node} />
      <Notes node={node} />
    </fieldset>
  )
}

function Notes({ node }: { node: FieldNode }): ReactElement {
  const { id, error } = node
  const help = helpOf(node)
  return (
    <>
      {help && (
        <div id={`${id}-help`} data-relkit="field-help">
          {help}
        </div>
      )}
      {/* Always there, as a screen reader announces only changes to a region that it knows. */}
      <div id={`${id}-error`} data-relkit="field-error" aria-live="polite">
        {error}
      </div>
    </>
  )
}

function stateOf({ field, error }: FieldNode) {
  return {
    'data-kind': field.kind,
    'data-name': field.name,
    'data-required': field.required ? '' : undefined,
    'data-invalid': error ? '' : undefined,
  }
}
