import type { Page } from '../page.js'
import { textOf } from '../text.js'
import { childElements, closest, find, is, walk, type Element } from '../tree.js'
import { isHidden, tellsOfFailure, tellsOfSuccess, toneOf, wordsOf, type Tone } from './signs.js'

/** One message that a page shows. */
export interface Notice {
  element: Element
  /** The outermost element that gives it its tone, such as the box around a list of errors. */
  box: Element
  text: string
  tone: Tone
}

const CONTROLS = ['input', 'select', 'textarea']
const FIRMNESS: (Tone | undefined)[] = [undefined, 'hint', 'success', 'error', 'report']
/** Their colour is a warning or a status, and their text no message. */
const DECORATED = /\b(btn|button|badge|tag|icon|danger zone)\b/
const known = new WeakMap<Page, Notice[]>()

export function noticesOf(page: Page): Notice[] {
  let notices = known.get(page)
  if (!notices) known.set(page, (notices = findNotices(page.root)))
  return notices
}

function findNotices(root: Element): Notice[] {
  const notices: Notice[] = []
  const wrappers = wrappersOfControls(root)
  walk(root, (node) => {
    if (typeof node === 'string') return false
    // A form in a closed dialog or tab still reports its errors, once it is opened.
    if (wrappers.has(node)) return true
    if (isHidden(node) || isDecoration(node)) return false
    const tone = toneOf(node) ?? toneOfBareList(node)
    // A label is marked for its field's sake, unless it has a message of its own.
    if (!tone || is(node, 'tr') || isFieldLabel(node)) return true
    notices.push(...linesOf(node, node, tone))
    return false
  })
  return notices
}

function wrappersOfControls(root: Element): Set<Element> {
  const wrappers = new Set<Element>()
  walk(root, (node) => {
    if (typeof node === 'string' || !is(node, ...CONTROLS)) return
    let wrapper = node.parent
    for (; wrapper && !wrappers.has(wrapper); wrapper = wrapper.parent) wrappers.add(wrapper)
  })
  return wrappers
}

function isDecoration(element: Element): boolean {
  const isClosed = is(element, 'dialog') && !element.attributes.has('open')
  const words = wordsOf(element)
  return (
    is(element, 'a', 'button', ...CONTROLS) ||
    isClosed ||
    DECORATED.test(words) ||
    /(^|, )modal($|,)/.test(words)
  )
}

function isFieldLabel(element: Element): boolean {
  const label = is(element, 'label') ? element : find(element, (one) => is(one, 'label'))
  return !!label && !/error/i.test(label.attributes.get('id') ?? '')
}

/** Symfony's plain theme lists a field's errors, with no class, straight after its label. */
function toneOfBareList(list: Element): Tone | undefined {
  if (!is(list, 'ul') || list.attributes.size > 0 || !list.parent || !closest(list, ['form']))
    return
  if (find(list, (element) => is(element, 'a'))) return
  const siblings = childElements(list.parent)
  const index = siblings.indexOf(list)
  const isBetween = is(siblings[index - 1], 'label') && is(siblings[index + 1], ...CONTROLS)
  return isBetween ? 'error' : 'hint'
}

/** A box may hold a heading and a list, or several messages with tones of their own. */
function linesOf(element: Element, box: Element, outer: Tone): Notice[] {
  const own = toneOf(element)
  const tone = own && FIRMNESS.indexOf(own) > FIRMNESS.indexOf(outer) ? own : outer
  const isAside = (child: Element) =>
    isHidden(child) || is(child, 'button') || /\bclose\b/.test(wordsOf(child))
  const shown = element.children.filter((child) => typeof child === 'string' || !isAside(child))
  const isBlock = (node: Element | string): node is Element =>
    typeof node !== 'string' && (is(node, 'ul', 'ol', 'li', 'div', 'p') || !!toneOf(node))
  const text = textOf({ ...element, children: shown.filter((node) => !isBlock(node)) })
  const inner = shown.filter(isBlock).flatMap((child) => linesOf(child, box, tone))
  // A star that marks a required field is red too.
  if (!/\p{L}/u.test(text)) return inner
  return [{ element, box, text, tone: byItsWords(tone, text) }, ...inner]
}

/** Rails scaffolds, among others, show good news and bad in boxes that differ only by a colour. */
function byItsWords(tone: Tone, text: string): Tone {
  if (tone === 'hint' && tellsOfSuccess(text)) return 'success'
  return tone === 'success' && tellsOfFailure(text) && !/success/i.test(text) ? 'hint' : tone
}
