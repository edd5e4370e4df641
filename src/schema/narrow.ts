import { getOwn, isObject, toList } from '../model/json.js'
import type { SchemaNode } from './registry.js'
import { matches } from './validation/matches.js'
import type { SchemaView } from './view.js'

/** The schema with the branches of `oneOf`, `anyOf`, `if` and dependencies that a value takes. */
export function narrow(schema: SchemaView, value: unknown): SchemaView {
  const branches: SchemaNode[] = []
  let view = schema.withBranches([])
  const nodes = new Set(view.nodes)
  for (const node of nodes) {
    const taken = takenBranches(node, value, (json) => matches(view.inside(node, json), value))
    if (taken.length === 0) continue
    branches.push(...taken.map((json) => view.registry.within(node, json)))
    view = view.withBranches([...branches])
    for (const added of view.nodes) nodes.add(added)
  }
  return view
}

function takenBranches({ json }: SchemaNode, value: unknown, holds: (json: unknown) => boolean) {
  const dependents = [json.dependencies, json.dependentSchemas]
    .filter(isObject)
    .flatMap(Object.entries)
  return [
    toList(json.oneOf).find(holds),
    ...toList(json.anyOf).filter(holds),
    ...(json.if === undefined ? [] : holds(json.if) ? [json.if, json.then] : [json.else]),
    ...dependents.filter(([name]) => getOwn(value, name) !== undefined).map(([, rule]) => rule),
  ].filter(isObject)
}
