import { asString, getOwn, isObject, toList, type JsonObject } from '../model/json.js'
import type { SchemaNode } from './registry.js'
import { matches } from './validation/matches.js'
import type { SchemaView } from './view.js'

/** A part of an object's schema that applies only to some values. */
interface Branch {
  holds: (value: JsonObject) => boolean
  node?: SchemaNode
  /** The properties that it demands, if it is only a list of those. */
  required?: unknown[]
  /** The property whose presence brings it in. */
  trigger?: string
}

/** What the branches that apply say of an object's properties. */
export interface Demands {
  view: SchemaView
  required: Set<unknown>
  /** Those that `not: { required }` rules out. */
  excluded: Set<unknown>
}

/** The `if`s and dependencies of an object's schema. */
export class Conditions {
  /** The schema without any of their branches. */
  readonly base: SchemaView
  /** Each property that a branch speaks of, with its schema in the first branch that has one. */
  readonly properties: Map<string, SchemaView | undefined> = new Map()
  /** The properties that others depend on. */
  readonly triggers: Set<string> = new Set()
  #last: [value: JsonObject, demands: Demands] | undefined

  constructor(view: SchemaView) {
    this.base = unconditional(view)
    for (const branch of this.#taken(() => true)) {
      if (branch.trigger !== undefined) this.triggers.add(branch.trigger)
      const { view: its, required, excluded } = this.#demands([branch])
      const own = branch.node && view.inside(branch.node, branch.node.json).keywords.properties
      const named = [...Object.keys(isObject(own) ? own : {}), ...required, ...excluded]
      for (const name of named.flatMap((name) => asString(name) ?? [])) {
        const known = this.properties.get(name)
        if (!known || known.allowsNothing) this.properties.set(name, its.member(name, false))
      }
    }
  }

  /** Every conditional field of an object asks about the same value in turn. */
  demandsOn(value: JsonObject): Demands {
    if (this.#last?.[0] !== value)
      this.#last = [value, this.#demands(this.#taken(({ holds }) => holds(value)))]
    return this.#last[1]
  }

  #taken(applies: (branch: Branch) => boolean): Branch[] {
    const taken: Branch[] = []
    const nodes = new Set(this.base.nodes)
    for (const node of nodes) {
      for (const branch of branchesOf(this.base, node).filter(applies)) {
        taken.push(branch)
        for (const added of nodesOf(this.base, branch.node)) nodes.add(added)
      }
    }
    return taken
  }

  #demands(branches: Branch[]): Demands {
    const { base } = this
    const parts = branches.flatMap(({ node }) => nodesOf(base, node)).map(({ json }) => json)
    const ruledOut = parts
      .flatMap(({ not }) => [not, ...toList(getOwn(not, 'anyOf'))])
      .filter((rule) => isObject(rule) && Object.keys(rule).length === 1)
      .map((rule) => toList(getOwn(rule, 'required')))
    return {
      view: base.withBranches([...base.branches, ...branches.flatMap(({ node }) => node ?? [])]),
      required: new Set([...branches, ...parts].flatMap(({ required }) => toList(required))),
      // Of several, it rules out only that all are there.
      excluded: new Set(ruledOut.filter((names) => names.length === 1).flat()),
    }
  }
}

function branchesOf(view: SchemaView, node: SchemaNode): Branch[] {
  const { json } = node
  const within = (part: unknown) => view.registry.within(node, part)
  const passes = (value: JsonObject) => matches(view.inside(node, json.if), value)
  const decided: Branch[] = []
  if (json.if !== undefined && isObject(json.then))
    decided.push({ node: within(json.then), holds: passes })
  if (json.if !== undefined && isObject(json.else))
    decided.push({ node: within(json.else), holds: (value) => !passes(value) })

  const dependents = [json.dependencies, json.dependentSchemas, json.dependentRequired]
    .filter(isObject)
    .flatMap(Object.entries)
    .flatMap(([trigger, rule]): Branch[] => {
      const holds = (value: JsonObject) => getOwn(value, trigger) !== undefined
      if (!isObject(rule)) return [{ trigger, holds, required: toList(rule) }]
      return [{ trigger, holds, node: within(rule) }, ...casesOf(view, within(rule), trigger)]
    })
  return [...decided, ...dependents]
}

/** A dependency may list a case for each value of its trigger. The rest of a case is yet to be filled in. */
function casesOf(view: SchemaView, rule: SchemaNode, trigger: string): Branch[] {
  return nodesOf(view, rule).flatMap((node) =>
    [...toList(node.json.oneOf), ...toList(node.json.anyOf)].flatMap((json): Branch | [] => {
      const test = view.inside(node, json).member(trigger, false)
      if (!test) return []
      const holds = (value: JsonObject) =>
        getOwn(value, trigger) !== undefined && matches(test, value[trigger])
      return { trigger, holds, node: view.registry.within(node, json) }
    }),
  )
}

function nodesOf(view: SchemaView, node: SchemaNode | undefined): SchemaNode[] {
  return node ? view.inside(node, node.json).nodes : []
}

/** A record's schema has the branches that its stored values take, and an edit may take others. */
function unconditional(view: SchemaView): SchemaView {
  let kept = view.withBranches([])
  // A branch comes after the one that it stands in.
  for (const branch of view.branches) {
    const isAlternative = kept.nodes.some(({ json }) =>
      [...toList(json.oneOf), ...toList(json.anyOf)].includes(branch.json),
    )
    if (isAlternative) kept = kept.withBranches([...kept.branches, branch])
  }
  return kept
}
