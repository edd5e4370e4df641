import { is, walk, type Element } from './tree.js'

const UNSHOWN = ['script', 'style', 'select', 'textarea', 'datalist']
const BLOCKS = /^(p|div|li|dt|dd|td|th|h[1-6]|ul|ol|dl|pre|section|blockquote)$/
const SPACES = /[\t\n\f\r ]+/g

/** The text that an element shows: white space collapses, except in `<pre>` and at `<br>`. */
export function textOf(element: Element): string {
  const finished: string[] = []
  let run = ''
  const interrupt = (text: string) => {
    finished.push(collapse(run), text)
    run = ''
  }
  const read = ({ children }: Element) => {
    for (const node of children) {
      if (typeof node === 'string') run += node
      else if (is(node, 'br')) interrupt('\n')
      else if (is(node, 'pre')) interrupt(rawTextOf(node))
      else if (!UNSHOWN.includes(node.tag)) {
        const gap = BLOCKS.test(node.tag) ? ' ' : ''
        run += gap
        read(node)
        run += gap
      }
    }
  }
  read(element)
  return finished.join('') + collapse(run)
}

/** The text in an element exactly as it was written, without that of scripts. */
export function rawTextOf(element: Element): string {
  let text = ''
  walk(element, (node) => {
    if (typeof node === 'string') text += node
    else return node.tag !== 'script'
  })
  return text
}

export function collapse(text: string): string {
  return trim(text.replace(SPACES, ' '))
}

/** Unlike `String.prototype.trim`, this keeps a no-break space, which is content. */
export function trim(text: string): string {
  return text.replace(/^[\t\n\f\r ]+|(?<![\t\n\f\r ])[\t\n\f\r ]+$/g, '')
}
