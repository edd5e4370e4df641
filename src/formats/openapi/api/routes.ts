import { percentDecode } from '../../../model/url.js'
import type { Operation } from '../document/types.js'

const VARIABLE = /\{([^{}]+)\}/g
const FORMAT = /(?<=[^/])\.json\/?$/

/** A path, and the operations on it however they spell its variables and its end. */
export class Route {
  readonly operations: Operation[] = []
  readonly children: Map<string, Route> = new Map()

  /** How many values it takes to name it. */
  readonly arity: number

  constructor(
    /** Its last segment, with `{}` for each variable. */
    readonly segment: string,
    readonly parent?: Route,
  ) {
    this.arity = (parent?.arity ?? 0) + (segment.match(/\{\}/g)?.length ?? 0)
  }

  /** As the document spells it, for reading if it can be read. */
  get path(): string {
    return (this.operation('GET') ?? this.operations[0])?.path ?? ''
  }

  /** In the order of the path. */
  get variables(): string[] {
    return variablesOf(this.path)
  }

  get isVariable(): boolean {
    return this.segment === '{}'
  }

  operation(method: string): Operation | undefined {
    return this.operations.find((its) => its.method === method)
  }

  /** Every route under it that has operations, the nearest of each branch first. */
  below(found: Route[] = []): Route[] {
    for (const child of this.children.values()) {
      if (child.operations.length > 0) found.push(child)
      child.below(found)
    }
    return found
  }
}

export interface Match {
  route: Route
  /** Of its variables, in the order of the path. */
  values: string[]
}

/** The route of `/`, with every other under it. */
export function routesOf(operations: readonly Operation[]): Route {
  const root = new Route('')
  let last: { path: string; route: Route } | undefined
  for (const operation of operations) {
    const { path } = operation
    if (last?.path !== path) last = { path, route: routeAt(root, path) }
    last.route.operations.push(operation)
  }
  return root
}

function routeAt(root: Route, path: string): Route {
  let route = root
  for (const segment of segmentsOf(withoutFormat(withFormat(path)).replace(VARIABLE, '{}'))) {
    let child = route.children.get(segment)
    if (!child) route.children.set(segment, (child = new Route(segment, route)))
    route = child
  }
  return route
}

/** The route that a path leads to. A fixed segment comes first, so `/books/count` is no record. */
export function match(root: Route, path: string): Match | undefined {
  const find = (its: string) => walk(root, segmentsOf(its).map(percentDecode), [])
  const found = find(withoutFormat(path))
  // The file `a.json` is not the file `a`, unless the route itself ends so.
  const isOfValue =
    found?.route.segment.endsWith('{}') && !FORMAT.test(withFormat(found.route.path))
  return isOfValue ? find(path) : found
}

function walk(route: Route, [segment, ...rest]: string[], values: string[]): Match | undefined {
  if (segment === undefined) return route.operations.length > 0 ? { route, values } : undefined
  const fixed = segment.includes('{}') ? undefined : route.children.get(segment)
  const found = fixed && walk(fixed, rest, values)
  if (found) return found
  const open = [...route.children.values()].filter((child) => child.segment.includes('{}'))
  for (const child of open.sort((a, b) => b.segment.length - a.segment.length)) {
    const taken = valuesIn(segment, child.segment.split('{}'))
    const deeper = taken && walk(child, rest, [...values, ...taken])
    if (deeper) return deeper
  }
  return undefined
}

/** What stands between the fixed parts of a segment such as `{name}:{tag}`. */
function valuesIn(segment: string, [start = '', ...parts]: string[]): string[] | undefined {
  const end = parts.pop() ?? ''
  if (!segment.startsWith(start) || !segment.endsWith(end)) return undefined
  let rest = segment.slice(start.length, segment.length - end.length)
  const values = parts.map((part) => {
    const [value = '', ...others] = rest.split(part)
    rest = others.join(part)
    return value
  })
  return [...values, rest].includes('') ? undefined : [...values, rest]
}

export function variablesOf(path: string): string[] {
  return [...withFormat(path).matchAll(VARIABLE)].map(([, name = '']) => name)
}

/** A path with these values in its first variables. Any others stay. */
export function fill(path: string, values: readonly string[]): string {
  let index = 0
  return withFormat(path).replace(VARIABLE, (variable) => {
    const value = values[index++]
    return value === undefined ? variable : encodeURIComponent(value)
  })
}

/** `/issues.{format}` is asked for as JSON. */
function withFormat(path: string): string {
  return path.replace(/\.\{_?format\}(?=\/?$)/, '.json')
}

function withoutFormat(path: string): string {
  return path.replace(FORMAT, '')
}

function segmentsOf(path: string): string[] {
  return path.split('/').filter(Boolean)
}
