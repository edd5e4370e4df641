import { useRef, type ComponentType, type ReactElement, type ReactNode } from 'react'
import { usePresentation } from '../../react/context.js'
import { formFieldOf } from '../../react/form/form-field.js'
import type { FieldFrameProps } from '../../react/form/input-props.js'
import { helpOf, nativeProps } from '../../react/form/native-props.js'
import type { FieldNode } from '../../react/form/nodes/field-node.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { useCommitEffect } from '../../react/use-commit-effect.js'
import { AsJson } from './as-json.js'

interface FrameProps {
  node: FieldNode
  children: ReactNode
}

/** A label, an input, and the notes on it. */
export function Labelled({ node, children }: FrameProps): ReactElement {
  const { FieldFrame } = usePresentation().components
  const ref = useRef<HTMLDivElement>(null)
  // Set outside rendering, as typing renders nothing.
  useCommitEffect(() => {
    const mark = () => ref.current?.toggleAttribute('data-dirty', node.isDirty)
    mark()
    return node.subscribe(mark)
  }, [node])
  if (FieldFrame) {
    return (
      <ReplacedFrame Frame={FieldFrame} node={node} htmlFor={node.id}>
        {children}
      </ReplacedFrame>
    )
  }
  return (
    <div data-relkit="field" {...stateOf(node)} ref={ref}>
      <label {...partsOf(node).labelProps} htmlFor={node.id} /> {children}
      <Notes node={node} />
    </div>
  )
}

/** Several inputs under one name. */
export function Group({ node, children }: FrameProps): ReactElement {
  const { FieldFrame } = usePresentation().components
  const { id, 'aria-describedby': describedBy } = nativeProps(node)
  const group = { id, tabIndex: -1, 'aria-describedby': describedBy, ...stateOf(node) }
  if (FieldFrame) {
    return (
      <ReplacedFrame Frame={FieldFrame} node={node}>
        <div role="group" aria-label={node.field.label} data-relkit="field-inputs" {...group}>
          {children}
          <AsJson node={node} />
        </div>
      </ReplacedFrame>
    )
  }
  return (
    <fieldset data-relkit="field-group" {...group}>
      <legend>{node.field.label}</legend>
      {children}
      <AsJson node={node} />
      <Notes node={node} />
    </fieldset>
  )
}

interface ReplacedFrameProps extends FrameProps {
  Frame: ComponentType<FieldFrameProps>
  htmlFor?: string
}

function ReplacedFrame({ Frame, node, htmlFor, children }: ReplacedFrameProps): ReactElement {
  const field = useSnapshot(node, () => formFieldOf(node))
  const { labelProps, ...notes } = partsOf(node)
  return (
    <Frame field={field} labelProps={{ ...labelProps, htmlFor }} {...notes}>
      {children}
    </Frame>
  )
}

function Notes({ node }: { node: FieldNode }): ReactElement {
  const { helpProps, errorProps } = partsOf(node)
  return (
    <>
      {helpProps && <div data-relkit="field-help" {...helpProps} />}
      <div data-relkit="field-error" {...errorProps} />
    </>
  )
}

function partsOf(node: FieldNode): Omit<FieldFrameProps, 'field' | 'children'> {
  const { id, field, error } = node
  const help = helpOf(node)
  return {
    labelProps: { id: `${id}-label`, children: field.label },
    helpProps: help ? { id: `${id}-help`, children: help } : undefined,
    errorProps: { id: `${id}-error`, 'aria-live': 'polite', children: error },
  }
}

function stateOf({ field, error }: FieldNode) {
  return {
    'data-kind': field.kind,
    'data-name': field.name,
    'data-required': field.required ? '' : undefined,
    'data-invalid': error ? '' : undefined,
  }
}
