import type { FieldError } from '../../../model/errors/validation-error.js'
import { asString, getOwn } from '../../../model/json.js'
import { memberOf } from '../../../model/lazy.js'
import { toPointer } from '../../../model/pointer.js'
import type { Problem, Reading } from '../../../model/reading.js'
import type { Page } from '../page.js'
import { collapse, textOf } from '../text.js'
import { closest, find, findAll, is, keyword, type Element } from '../tree.js'
import { errorsOf, type FormErrors } from './form-errors.js'
import { noticesOf, type Notice } from './notices.js'
import { isComplaint, isSignIn } from './refusal.js'
import { tellsOfFailure } from './signs.js'

const LONGEST_MESSAGE = 300

/** What an error page says: its errors and alerts if it has any, else its heading and first paragraph. */
export function readProblem(page: Page, reading: Reading): Problem {
  const body = find(page.root, (element) => is(element, 'body')) ?? page.root
  const forms = findAll(body, (element) => is(element, 'form'))
  const fieldErrors = (forms.length > 0 ? forms : [body]).flatMap((form) =>
    fieldErrorsOf(errorsOf(page, form), form),
  )
  const isOnField = ({ text }: Notice) => fieldErrors.some(({ message }) => message.includes(text))
  const alerts = noticesOf(page).filter((notice) => isAlert(notice) && !isOnField(notice))
  const stated = ['detail', 'message', 'error'].map((key) => getOwn(memberOf(reading, 'data'), key))

  let parts = [...alerts.map(({ text }) => text), stated.map(asString).find(Boolean)].filter(
    Boolean,
  )
  // Around a form's errors, the heading and the prose are those of the form's page.
  if (parts.length === 0 && fieldErrors.length === 0) {
    parts =
      page.source.status < 300 && forms.some((form) => isSignIn(page, form))
        ? ['The server answered with its sign-in form']
        : summaryOf(body, memberOf(reading, 'title'))
  }
  const message = collapse([...new Set(parts)].filter(Boolean).reduce(joined, ''))
  return { message: asString(message.slice(0, LONGEST_MESSAGE)), fieldErrors }
}

function joined(text: string, part: string | undefined): string {
  return `${text}${/[^.:!?]$/.test(text) ? ':' : ''} ${part}`
}

function isAlert({ tone, text, box }: Notice): boolean {
  if (tone !== 'hint') return tone !== 'success'
  return keyword(box, 'role') === 'alert' || tellsOfFailure(text)
}

function fieldErrorsOf({ marked, notices }: FormErrors, form: Element): FieldError[] {
  const messages = new Map([...marked].map((name) => [name, new Set<string>()]))
  for (const notice of notices) {
    const { name, text } = notice
    if (name !== undefined && (marked.has(name) || isComplaint(notice, form)))
      messages.set(name, (messages.get(name) ?? new Set<string>()).add(text))
  }
  return [...messages].map(([name, texts]) => ({
    pointer: toPointer([name]),
    message: [...texts].join(' ') || 'The server did not accept this value',
  }))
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
