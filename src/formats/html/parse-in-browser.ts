import { copyTree, type Native, type Parse } from './tree.js'

const ELEMENT_NODE = 1
const TEXT_NODE = 3
const COMMENT_OR_TAG = /<!--.*?(?:-->|$)|<(\/?)([a-z][^\s/>]*)[^>]*/gis
const CLOSES_BY_ITSELF = /^(p|li|d[td]|t[rdh]|option|br|hr|img|input|link|meta)$/i

/** A `DOMParser` document has no window, so it runs no script and loads nothing. */
export const parse: Parse = (text, maxDepth) => {
  // Deep nesting takes `DOMParser` quadratic time and it cannot be stopped, so it gets a taste first.
  for (const end of suspectPlaces(text, maxDepth)) {
    if (!parseWhole(text.slice(0, end), maxDepth)) return undefined
  }
  return parseWhole(text, maxDepth)
}

/** Where the count of unclosed tags passes twice the limit, and each time that it doubles again. */
function* suspectPlaces(text: string, maxDepth: number): Generator<number> {
  const unclosed = new Map<string, number>()
  let total = 0
  let threshold = 2 * maxDepth
  for (const { 1: slash, 2: name, index } of text.matchAll(COMMENT_OR_TAG)) {
    if (!name || CLOSES_BY_ITSELF.test(name)) continue
    const tag = name.toLowerCase()
    const before = unclosed.get(tag) ?? 0
    const after = Math.max(0, before + (slash ? -1 : 1))
    unclosed.set(tag, after)
    total += after - before
    if (total > threshold) {
      threshold *= 2
      yield index
    }
  }
}

const parseWhole: Parse = (text, maxDepth) => {
  const page = new DOMParser().parseFromString(text, 'text/html')
  return copyTree<Element>(builtIn(page, 'documentElement'), open, maxDepth)
}

function open(element: Element): Native<Element> {
  const children: (Element | string)[] = []
  for (let node = builtIn(element, 'firstChild'); node; node = builtIn(node, 'nextSibling')) {
    const type = builtIn(node, 'nodeType')
    if (type === ELEMENT_NODE) children.push(node as Element)
    else if (type === TEXT_NODE) children.push((node as Text).data)
  }
  return {
    tag: builtIn(element, 'localName'),
    namespace: builtIn(element, 'namespaceURI'),
    attributes: Array.from(builtIn(element, 'attributes'), ({ name, value }) => [name, value]),
    children,
  }
}

/** On a form, a control named `attributes` or `firstChild` hides the property of that name. */
function builtIn<N extends Node, K extends keyof N>(node: N, key: K): N[K] {
  return Reflect.get(Object.getPrototypeOf(node) as N, key, node)
}
