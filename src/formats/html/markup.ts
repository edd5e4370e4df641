import { is, type Element, type Node } from './tree.js'

const VOID = /^(area|base|br|col|embed|hr|img|input|link|meta|param|source|track|wbr)$/
const RAW_TEXT = ['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes']
const ESCAPES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\u00a0': '&nbsp;',
}

/** An element's content as HTML. Written here because the parsers' own serializers disagree. */
export function innerMarkup(element: Element): string {
  const isRaw = is(element, ...RAW_TEXT)
  return element.children.map((child) => markupOf(child, isRaw)).join('')
}

function markupOf(node: Node, isRaw: boolean): string {
  if (typeof node === 'string') return isRaw ? node : escape(node, /[&<>\u00a0]/g)
  const attributes = [...node.attributes].map(
    ([name, value]) => ` ${name}="${escape(value, /[&<>"\u00a0]/g)}"`,
  )
  const start = `<${node.tag}${attributes.join('')}>`
  if (VOID.test(node.tag) && !node.isForeign) return start
  const content = innerMarkup(node)
  // A parser drops the first line break of these.
  const guard = is(node, 'pre', 'textarea') && content.startsWith('\n') ? '\n' : ''
  return `${start}${guard}${content}</${node.tag}>`
}

/** Rewrites what XHTML has and an HTML parser would misread: `<textarea/>` and CDATA. */
export function fromXhtml(text: string): string {
  return text.replace(
    /<!\[CDATA\[(.*?)(?:\]\]>|$)|<([a-z][\w:.-]*)(\s[^<>]*)?\/>/gis,
    (whole, data: string | undefined, tag: string, attributes: string = '') => {
      if (data !== undefined) return escape(data, /[&<>]/g)
      return VOID.test(tag) ? whole : `<${tag}${attributes}></${tag}>`
    },
  )
}

function escape(text: string, characters: RegExp): string {
  return text.replace(characters, (character) => ESCAPES[character] ?? character)
}
