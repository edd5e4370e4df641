import { Fragment, type ReactElement } from 'react'
import type { FieldNode } from '../../react/form/nodes/field-node.js'
import { FieldView } from './field-view.js'

const RUN = 16

/** In runs, since React walks over every sibling of a field that renders. */
export function FieldList({ nodes }: { nodes: FieldNode[] }): ReactElement {
  const runs = Array.from({ length: Math.ceil(nodes.length / RUN) }, (_, run) => (
    <Fragment key={run}>
      {nodes.slice(run * RUN, (run + 1) * RUN).map((node) => (
        <FieldView key={node.key} node={node} />
      ))}
    </Fragment>
  ))
  return <>{runs}</>
}
