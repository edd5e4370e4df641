import { memo, type ComponentType, type NamedExoticComponent, type ReactElement } from 'react'
import { usePresentation } from '../../react/context.js'
import { formFieldOf } from '../../react/form/form-field.js'
import type { InputProps } from '../../react/form/input-props.js'
import { ArrayNode } from '../../react/form/nodes/array-node.js'
import type { FieldNode } from '../../react/form/nodes/field-node.js'
import { ObjectNode } from '../../react/form/nodes/object-node.js'
import { UnionNode } from '../../react/form/nodes/union-node.js'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { useSnapshot } from '../../react/form/use-snapshot.js'
import { ArrayField } from './array-field.js'
import { Labelled } from './frames.js'
import { ObjectField } from './object-field.js'
import { UnionField } from './union-field.js'
import { ValueField } from './value-field.js'

/** One field. It renders when its own node changes, and not when one inside it does. */
export const FieldView: NamedExoticComponent<{ node: FieldNode }> = /* @__PURE__ */ memo(
  function FieldView({ node }) {
    useSnapshot(node, () => node.revision - node.keystrokes)
    const Input = usePresentation().components.inputs?.[node.field.kind]
    if (!node.isActive) return null
    const children = node.children.map((child) => <FieldView key={child.key} node={child} />)
    if (Input) return <ReplacedField node={node} Input={Input} />
    if (node instanceof ObjectNode) return <ObjectField node={node}>{children}</ObjectField>
    if (node instanceof ArrayNode) return <ArrayField node={node}>{children}</ArrayField>
    if (node instanceof UnionNode) return <UnionField node={node}>{children}</UnionField>
    return <ValueField node={node as ValueNode} />
  },
)

function ReplacedField({
  node,
  Input,
}: {
  node: FieldNode
  Input: ComponentType<InputProps>
}): ReactElement {
  const field = useSnapshot(node, () => formFieldOf(node))
  const input = <Input field={field} />
  return field.kind === 'hidden' ? input : <Labelled node={node}>{input}</Labelled>
}
