import { defaultTreeAdapter, parse as parse5, type DefaultTreeAdapterTypes } from 'parse5'
import { copyTree, type Native, type Parse } from './tree.js'

type Element = DefaultTreeAdapterTypes.Element

const { isElementNode, isTextNode } = defaultTreeAdapter

class TooDeep extends Error {}

export const parse: Parse = (text, maxDepth) => {
  let depth = 0
  // Each tag costs the parser a look at all that are open, so a hostile page is stopped early.
  // The margin leaves the verdict on the others to `copyTree`, as in a browser.
  const treeAdapter = {
    ...defaultTreeAdapter,
    onItemPush() {
      if (++depth > 2 * maxDepth) throw new TooDeep()
    },
    onItemPop() {
      depth--
    },
  }
  try {
    // Without scripting, `<noscript>` holds elements, as it does for `DOMParser`.
    const { childNodes } = parse5(text, { treeAdapter, scriptingEnabled: false })
    return copyTree(childNodes.find(isElementNode) as Element, open, maxDepth)
  } catch (error) {
    if (error instanceof TooDeep) return undefined
    throw error
  }
}

function open({ tagName, namespaceURI, attrs, childNodes }: Element): Native<Element> {
  const children: (Element | string)[] = []
  for (const node of childNodes) {
    if (isElementNode(node)) children.push(node)
    else if (isTextNode(node)) children.push(node.value)
  }
  return {
    tag: tagName,
    namespace: namespaceURI,
    attributes: attrs.map(({ prefix, name, value }) => [
      prefix ? `${prefix}:${name}` : name,
      value,
    ]),
    children,
  }
}
