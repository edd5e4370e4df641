import type { Form } from '../../../model/form.js'
import { pathOf } from '../../../model/url.js'
import { originOfForm, routeOf } from '../forms/read.js'
import type { Page } from '../page.js'
import { textOf } from '../text.js'
import { find, findAll, is, type Element } from '../tree.js'
import { errorsOf, inputsOf, isWithin, type PlacedNotice } from './form-errors.js'
import { noticesOf, type Notice } from './notices.js'
import { tellsOfFailure, tellsOfRefusal } from './signs.js'

const SIGN_IN = /(log|sign)[ _-]?[io]n\b|session/i
const SIGN_OUT = /(log|sign)[ _-]?(out|off)\b/i
const OTHER_PURPOSE = /creat|add|save|updat|chang|regist|sign[ _-]?up|delet|reset|confirm/i

/**
 * True if a page turns down the form that it answers. What the form's own page showed already is
 * no news, unless only a failed check renders it.
 */
export function refuses(page: Page, sent: Form): boolean {
  const origin = originOfForm(sent)
  const standing = new Set(origin && noticesOf(origin.page).map(({ text }) => text))
  const isNew = ({ text }: Notice) => !standing.has(text)
  const news = noticesOf(page).filter(isNew)
  const isPraised = news.some(({ tone }) => tone === 'success')
  const copies = copiesOf(sent, page)
  if (copies.length === 0) return !isPraised && news.some(({ text }) => tellsOfRefusal(text))

  const markedBefore = origin && errorsOf(origin.page, origin.element).marked
  return copies.some((form) => {
    const { marked, notices } = errorsOf(page, form)
    const isCertain = ({ tone, name }: PlacedNotice) =>
      tone === 'report' || (tone === 'error' && name !== undefined && marked.has(name))
    if (notices.some(isCertain)) return true
    if (isPraised) return false
    return (
      [...marked].some((name) => !markedBefore?.has(name)) ||
      notices.some((notice) => isNew(notice) && isComplaint(notice, form)) ||
      asksAgainToSignIn(page, form, sent)
    )
  })
}

export function isComplaint({ tone, text, name, box }: PlacedNotice, form: Element): boolean {
  return tone !== 'hint' || tellsOfFailure(text) || (name !== undefined && isWithin(box, form))
}

/** The forms of the page that are most like the one that was sent, by their fields and target. */
export function copiesOf(sent: Form, page: Page): Element[] {
  const wanted = new Set(sent.fields.flatMap(({ name, kind }) => (kind === 'hidden' ? [] : name)))
  const forms = findAll(page.root, (element) => is(element, 'form'))
  const scores = forms.map((form) => {
    const names = new Set(inputsOf(page, form).map(({ name }) => name))
    const shared = [...names].filter((name) => wanted.has(name)).length
    const likeness = names.size + wanted.size === 0 ? 1 : shared / Math.max(names.size, wanted.size)
    if (hasTarget(page, form, sent)) return likeness && likeness + 1
    const isAlike = likeness > 0.5 || !form.attributes.get('action')
    return shared > 0 && isAlike ? likeness : 0
  })
  const best = Math.max(...scores)
  return forms.filter((_, index) => best > 0 && scores[index] === best)
}

function hasTarget(page: Page, form: Element, { target }: Form): boolean {
  return pathOf(routeOf(page, form)?.target ?? '') === pathOf(target)
}

/** Many sites answer a wrong password with the bare form. */
function asksAgainToSignIn(page: Page, form: Element, sent: Form): boolean {
  const leadsOut = (element: Element) =>
    is(element, 'a', 'form') && SIGN_OUT.test(`${addressOf(element)} ${textOf(element)}`)
  return hasTarget(page, form, sent) && isSignIn(page, form) && !find(page.root, leadsOut)
}

export function isSignIn(page: Page, form: Element): boolean {
  const inputs = inputsOf(page, form).filter(({ type }) => type !== 'checkbox')
  const passwords = inputs.filter(({ type }) => type === 'password')
  if (passwords.length !== 1 || inputs.length > 3) return false
  if (passwords[0]?.element.attributes.get('autocomplete') === 'new-password') return false
  const button = find(form, (one) => is(one, 'button') || one.attributes.get('type') === 'submit')
  const caption = button && (button.attributes.get('value') ?? textOf(button))
  const clues = `${routeOf(page, form)?.target.replace(/^\w+:\/\/[^/]*/, '')} ${caption}`
  return SIGN_IN.test(clues) || (inputs.length <= 2 && !OTHER_PURPOSE.test(clues))
}

function addressOf({ attributes }: Element): string {
  return attributes.get('href') ?? attributes.get('action') ?? ''
}
