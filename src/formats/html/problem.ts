import type { FieldError } from '../../model/errors/validation-error.js'
import { asString, getOwn } from '../../model/json.js'
import { memberOf } from '../../model/lazy.js'
import { toPointer } from '../../model/pointer.js'
import type { Problem, Reading } from '../../model/reading.js'
import type { Page } from './page.js'
import { collapse, textOf } from './text.js'
import { closest, find, findAll, is, keyword, tokens, type Element } from './tree.js'

const LONGEST_MESSAGE = 300
const ERROR_CLASS = /error|invalid|danger/i

/** What an error page says: its alerts if it has any, else its heading and first paragraph. */
export function readProblem(page: Page, reading: Reading): Problem {
  const fieldErrors = readFieldErrors(page)
  const body = find(page.root, (element) => is(element, 'body')) ?? page.root
  const alerts = findAll(body, isAlert)
    .map(textOf)
    .filter((text) => text && !fieldErrors.some(({ message }) => message === text))
  const stated = ['detail', 'message', 'error'].map((key) => getOwn(memberOf(reading, 'data'), key))

  let parts = [...alerts, stated.map(asString).find(Boolean)].filter(Boolean)
  // Around a form's errors, the heading and the prose are those of the form's page.
  if (parts.length === 0 && fieldErrors.length === 0)
    parts = summaryOf(body, memberOf(reading, 'title'))
  const message = collapse([...new Set(parts)].filter(Boolean).join(': '))
  return { message: asString(message.slice(0, LONGEST_MESSAGE)), fieldErrors }
}

function summaryOf(body: Element, title: string | undefined): (string | undefined)[] {
  const first = (...tags: string[]) => {
    const isContent = (element: Element) =>
      is(element, ...tags) && !closest(element, ['nav', 'footer']) && textOf(element) !== ''
    const element = find(body, isContent)
    return element && textOf(element)
  }
  const [heading, paragraph] = [first('h1', 'h2'), first('p', 'pre')]
  return heading ? [heading, paragraph] : [title, paragraph ?? textOf(body)]
}

function isAlert(element: Element): boolean {
  return keyword(element, 'role') === 'alert' || tokens(element, 'class').includes('nonfield')
}

/** The messages that ARIA ties to the controls it marks as invalid. */
export function readFieldErrors({ root, byId }: Page): FieldError[] {
  const invalid = findAll(root, (element) => keyword(element, 'aria-invalid') === 'true')
  const messages = new Map<string, string>()
  for (const control of invalid) {
    const name = control.attributes.get('name')
    if (!name || messages.has(name)) continue
    const notes = (attribute: string) => tokens(control, attribute).flatMap((id) => byId(id) ?? [])
    const described = notes('aria-describedby')
    // A description may be the field's help as well as its error.
    const marked = described.filter(({ attributes }) =>
      ERROR_CLASS.test(`${attributes.get('id')} ${attributes.get('class')}`),
    )
    const found = [notes('aria-errormessage'), marked, described].find((list) => list.length > 0)
    messages.set(name, found?.map(textOf).join(' ') || 'The server did not accept this value')
  }
  return [...messages].map(([name, message]) => ({ pointer: toPointer([name]), message }))
}
