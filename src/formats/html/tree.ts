/** All that the reader knows of a page, whichever parser read it. Comments are left out. */
export interface Element {
  tag: string
  /** True in SVG and MathML, whose `<title>` and `<a>` are not HTML's. */
  isForeign: boolean
  attributes: Map<string, string>
  children: Node[]
  parent: Element | undefined
}

export type Node = Element | string

/** Gives the `<html>` element, or `undefined` if elements nest deeper than `maxDepth`. */
export type Parse = (text: string, maxDepth: number) => Element | undefined

/** A parser's element, as `copyTree` needs it. */
export interface Native<N> {
  tag: string
  namespace: string | null
  attributes: Iterable<readonly [string, string]>
  children: (N | string)[]
}

export function copyTree<N extends object>(
  top: N,
  open: (element: N) => Native<N>,
  maxDepth: number,
): Element | undefined {
  const pending: [Element, (N | string)[], number][] = []
  const copy = (native: N, parent: Element | undefined, depth: number): Element => {
    const { tag, namespace, attributes, children } = open(native)
    const isForeign = namespace !== 'http://www.w3.org/1999/xhtml'
    const element = { tag, isForeign, attributes: new Map(attributes), children: [], parent }
    pending.push([element, children, depth])
    return element
  }
  const root = copy(top, undefined, 1)
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [parent, children, depth] = next
    if (depth > maxDepth) return undefined
    parent.children = children.map((child) =>
      typeof child === 'string' ? child : copy(child, parent, depth + 1),
    )
  }
  return root
}

export function is(node: Node | undefined, ...tags: string[]): boolean {
  return typeof node === 'object' && !node.isForeign && tags.includes(node.tag)
}

export function childElements({ children }: Element): Element[] {
  return children.filter((child) => typeof child !== 'string')
}

/** Visits what is inside an element in document order. Return `false` to pass over a subtree. */
export function walk(root: Element, visit: (node: Node) => boolean | void): void {
  const pending = root.children.toReversed()
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (visit(node) === false || typeof node === 'string') continue
    for (let index = node.children.length; index-- > 0;) pending.push(node.children[index] as Node)
  }
}

export function findAll(root: Element, test: (element: Element) => boolean): Element[] {
  const found: Element[] = []
  walk(root, (node) => {
    if (typeof node !== 'string' && test(node)) found.push(node)
  })
  return found
}

export function find(root: Element, test: (element: Element) => boolean): Element | undefined {
  let found: Element | undefined
  walk(root, (node) => {
    if (!found && typeof node !== 'string' && test(node)) found = node
    return !found
  })
  return found
}

/** The nearest ancestor with one of the tags, looking no higher than `top`. */
export function closest(element: Element, tags: string[], top?: Element): Element | undefined {
  for (let { parent } = element; parent && parent !== top; parent = parent.parent) {
    if (is(parent, ...tags)) return parent
  }
  return undefined
}

/** The words of an attribute such as `rel`. */
export function tokens({ attributes }: Element, name: string): string[] {
  return [...new Set(attributes.get(name)?.match(/[^\t\n\f\r ]+/g))]
}

/** An attribute whose values are keywords, such as `type`. */
export function keyword({ attributes }: Element, name: string): string | undefined {
  return attributes.get(name)?.toLowerCase()
}
