import { isEqual } from '../../../model/equal.js'
import type { Form } from '../../../model/form.js'
import { originOfForm } from '../forms/read.js'
import type { Page } from '../page.js'
import { collapse } from '../text.js'
import { is, walk, type Element } from '../tree.js'
import { inputsOf } from './form-errors.js'
import { noticesOf } from './notices.js'
import { copiesOf } from './refusal.js'
import { tellsOfSuccess } from './signs.js'

const TOKEN = /[cx]srf|token|nonce/i

/**
 * True if a page gives a form back as it was filled in, with no result and no word of success.
 * Frameworks that guard forms by a token redirect after a success, and do this after a failed check.
 */
export function echoes(page: Page, sent: Form): boolean {
  const origin = originOfForm(sent)
  const isGuarded = sent.fields.some(({ kind, name }) => kind === 'hidden' && TOKEN.test(name))
  const [form] = origin && isGuarded ? copiesOf(sent, page) : []
  if (!origin || !form) return false

  const [before, after] = [inputsOf(origin.page, origin.element), inputsOf(page, form)]
  const isFilledIn =
    before.length === after.length &&
    after.some(({ values }, at) => !isEqual(values, before[at]?.values))
  const standing = new Set(textsOf(origin.page.root))
  const isNew = (text: string) => !standing.has(text)
  const notes = textsOf(form, (element) => element.tag === 'output').filter(isNew)
  const isPraised =
    notes.some(tellsOfSuccess) ||
    noticesOf(page).some(({ tone, text }) => tone === 'success' && isNew(text))
  return isFilledIn && !isPraised && textsOf(page.root).filter(isNew).length === notes.length
}

function textsOf(root: Element, isLeftOut?: (element: Element) => boolean): string[] {
  const texts: string[] = []
  walk(root, (node) => {
    if (typeof node !== 'string')
      return !is(node, 'script', 'style', 'textarea') && !isLeftOut?.(node)
    if (collapse(node)) texts.push(collapse(node))
  })
  return texts
}
