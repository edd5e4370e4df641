import { humanize } from '../../../model/humanize.js'
import { holdsValue, readControls, type Control } from '../forms/controls.js'
import { ownersOf } from '../forms/owners.js'
import type { Page } from '../page.js'
import { textOf } from '../text.js'
import { closest, findAll, is, tokens, type Element } from '../tree.js'
import { noticesOf, type Notice } from './notices.js'
import { isHidden, isMarked, wordsOf } from './signs.js'

export interface PlacedNotice extends Notice {
  /** The field that it is about. */
  name: string | undefined
}

/** What a page holds against one of its forms. */
export interface FormErrors {
  /** The names of the fields that are marked as invalid. */
  marked: Set<string>
  notices: PlacedNotice[]
}

const SUMMARY = /\b(nonfield|summary|explanation|errornote|conflict)\b/

/** The controls of a form that a person fills in. */
export function inputsOf(page: Page, form: Element): Control[] {
  const { controls, labels } = ownersOf(page)
  // A fragment of a page may have controls and no form.
  const elements = is(form, 'form')
    ? (controls.get(form) ?? [])
    : findAll(form, (element) => is(element, 'input', 'select', 'textarea'))
  return readControls(elements, labels).filter(
    (control) => holdsValue(control) && control.type !== 'hidden',
  )
}

export function errorsOf(page: Page, form: Element): FormErrors {
  const inputs = inputsOf(page, form)
  const owners = soleFields(inputs, form)
  const { labels } = ownersOf(page)
  const marked = new Set([
    ...[...owners].flatMap(([element, name]) => (name && isMarked(element) ? name : [])),
    ...inputs.flatMap(({ element, name }) => {
      const label = labels.get(element)
      return label && isMarked(label) ? name : []
    }),
  ])
  const tied = tiedByAria(page, inputs, marked)
  const isTied = ({ element, box }: Notice) =>
    tied.some((one) => one.element === box || isWithin(element, one.element))

  const placed = noticesOf(page)
    .filter((notice) => notice.tone !== 'success' && concerns(notice, form) && !isTied(notice))
    .map((notice) => {
      const isBeside = isWithin(notice.box, form) && !SUMMARY.test(wordsOf(notice.box))
      const name =
        byReference(notice, inputs) ??
        (isBeside ? byWrapper(notice, owners) : undefined) ??
        byWords(notice, inputs, marked) ??
        (isBeside ? byOrder(notice, form, inputs, marked) : undefined)
      return { ...notice, name }
    })
  return { marked, notices: [...tied, ...placed] }
}

export function isWithin(element: Element | undefined, holder: Element): boolean {
  while (element && element !== holder) element = element.parent
  return !!element
}

/** False for what belongs to another form, to a listed record, or to the frame of every page. */
function concerns({ box }: Notice, form: Element): boolean {
  if (isWithin(box, form)) return true
  const holder = closest(box, ['form', 'tr', 'li', 'dd', 'nav', 'aside', 'footer'])
  return !holder || isWithin(form, holder)
}

/** Each control and what wraps it, with the field's name, or `undefined` if it wraps several. */
function soleFields(inputs: Control[], form: Element): Map<Element, string | undefined> {
  const owners = new Map<Element, string | undefined>()
  for (const { element, name } of inputs) {
    let wrapper: Element | undefined = element
    for (; wrapper && wrapper !== form && !is(wrapper, 'body'); wrapper = wrapper.parent)
      owners.set(wrapper, owners.has(wrapper) && owners.get(wrapper) !== name ? undefined : name)
  }
  return owners
}

/** The messages that ARIA ties to the marked controls. They need no class. */
function tiedByAria(page: Page, inputs: Control[], marked: Set<string>): PlacedNotice[] {
  return inputs.flatMap(({ element: control, name }) => {
    if (!marked.has(name)) return []
    const notes = (attribute: string) =>
      tokens(control, attribute)
        .flatMap((id) => page.byId(id) ?? [])
        .filter((note) => !isHidden(note) && textOf(note))
    const described = notes('aria-describedby')
    // A description may be the field's help as well as its error.
    const found = [
      notes('aria-errormessage'),
      described.filter((note) => /error|invalid|danger/.test(wordsOf(note))),
      described.filter((note) => !/help|hint|form text/.test(wordsOf(note))),
    ].find((list) => list.length > 0)
    return (found ?? []).map((element) => {
      return { element, box: element, text: textOf(element), tone: 'report' as const, name }
    })
  })
}

function byReference({ element, box }: Notice, inputs: Control[]): string | undefined {
  const anchors = findAll(element, (one) => is(one, 'a'))
  const references = [element, box, ...anchors].flatMap(({ attributes }) => [
    attributes.get('data-valmsg-for'),
    attributes.get('for'),
    attributes.get('href')?.replace(/^#/, ''),
    /^(.+)[_-]error\d*$/.exec(attributes.get('id') ?? '')?.[1],
  ])
  return inputs.find(({ name, element: control }) =>
    [name, control.attributes.get('id')].some((key) => key && references.includes(key)),
  )?.name
}

function byWrapper({ box }: Notice, owners: Map<Element, string | undefined>): string | undefined {
  let wrapper = box.parent
  while (wrapper && !owners.has(wrapper)) wrapper = wrapper.parent
  return wrapper && owners.get(wrapper)
}

/** "Title can't be blank" and "The title field is required" begin with their field. */
function byWords({ text }: Notice, inputs: Control[], marked: Set<string>): string | undefined {
  const plain = (words: string) =>
    ` ${words
      .toLowerCase()
      .match(/[\p{L}\d]+/gu)
      ?.join(' ')} `
  const message = plain(text).replace(/^ the( selected)? /, ' ')
  const mentions = inputs.flatMap(({ name, label }) => {
    const key = humanize(/([^[\].]+)[[\]]*$/.exec(name)?.[1] ?? name)
    return [label ?? key, key, key.replace(/ ids?$/i, '')].map(plain).flatMap((words) => {
      const at = message.indexOf(words)
      return at === 0 || (at > 0 && marked.has(name)) ? { name, at, length: words.length } : []
    })
  })
  return mentions.sort((a, b) => a.at - b.at || b.length - a.length)[0]?.name
}

/** With no wrappers, a message follows its control, except where it follows the label or is Django's. */
function byOrder({ box }: Notice, form: Element, inputs: Control[], marked: Set<string>) {
  const names = new Map(inputs.map(({ element, name }) => [element, name]))
  const order = findAll(form, (one) => one === box || names.has(one) || is(one, 'label'))
  const index = order.indexOf(box)
  const nameIn = (elements: Element[]) => elements.map((one) => names.get(one)).find(Boolean)
  const [before, after] = [nameIn(order.slice(0, index).reverse()), nameIn(order.slice(index))]
  const flagged = [before, after].filter((name) => name && marked.has(name))
  const words = wordsOf(box)
  if (/\b(alert|flash)\b/.test(words)) return flagged[0] === before ? before : undefined
  if (flagged.length === 1) return flagged[0]
  return is(order[index - 1], 'label') || words.includes('errorlist') ? (after ?? before) : before
}
