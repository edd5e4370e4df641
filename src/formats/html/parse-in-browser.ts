import { copyTree, type Native, type Parse } from './tree.js'

const ELEMENT_NODE = 1
const TEXT_NODE = 3

/** A `DOMParser` document has no window, so it runs no script and loads nothing. */
export const parse: Parse = (text, maxDepth) => {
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
