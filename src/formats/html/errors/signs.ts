import { childElements, is, keyword, tokens, type Element } from '../tree.js'

/**
 * How firmly markup says "error". Only a failed check renders a `report`. An `error` may stand on
 * a page for other reasons, and a `hint` means nothing unless its words agree.
 */
export type Tone = 'report' | 'error' | 'hint' | 'success'

const REPORT =
  /\b(error ?(list|note|explanation|summary)|validation (summary errors|error)|field (with )?errors?)\b/
const ERROR = /\b(error(s|list|note)?\d*|invalid|danger|negative|failure|conflict)\b/
const RED = /\b(text|bg) (red|rose|danger|destructive)\b/
const SUCCESS = /\b(success|notice|positive|(text|bg) green)\b/
const HIDING_CLASS =
  /^(hidden|hide|invisible|d-none|is-hidden|ng-hide|[\w-]*validation[\w-]*-valid)$/

const FAILED =
  /\b(errors?|invalid|required|must|should|cannot|can['’]?t|couldn['’]?t|unable|failed|incorrect|wrong|already|too (short|long|many|large|small)|not)\b/i
const NOT_WRITTEN =
  /(\bnot|cannot|n['’]t|unable to|failed to) (be |been )?(sav|delet|creat|updat|remov|destroy|authori[sz]ed|allowed|permitted)/i
const SUCCEEDED = /\b(success(ful(ly)?)?|thanks?|saved|created|updated|deleted|added)\b/i

/** The words of an element's classes and id. A class such as `invalid:ring` applies only at times. */
export function wordsOf(element: Element): string {
  return [...tokens(element, 'class'), ...tokens(element, 'id')]
    .filter((name) => !/:|^no-?errors?$/i.test(name))
    .map((name) => name.replace(/([a-z])([A-Z])/g, '$1 $2').replace(/[_-]+/g, ' '))
    .join(', ')
    .toLowerCase()
}

export function toneOf(element: Element): Tone | undefined {
  const words = wordsOf(element)
  if (REPORT.test(words)) return 'report'
  if (RED.test(words) || /(^|[;\s])color:\s*red\b/.test(keyword(element, 'style') ?? ''))
    return 'hint'
  if (ERROR.test(words)) return 'error'
  if (SUCCESS.test(words)) return 'success'
  const isAlert = keyword(element, 'role') === 'alert' || /\b(alert|flash)\b/.test(words)
  return isAlert && !/\binfo\b/.test(words) ? 'hint' : undefined
}

/** True for a control, or its label or wrapper, that is marked as holding a bad value. */
export function isMarked(element: Element): boolean {
  // An id such as `id_error_count` names the field.
  const classes = tokens(element, 'class').filter((name) => !/:|^no-?errors?$/i.test(name))
  return (
    keyword(element, 'aria-invalid') === 'true' ||
    classes.some((name) => /(^|[_-])(errors?|invalid|is-danger)$/i.test(name))
  )
}

/** By its own markup. Pages keep messages ready, for a script or a style sheet to reveal. */
export function isHidden(element: Element): boolean {
  const { attributes, parent } = element
  const classes = tokens(element, 'class')
  if (is(element, 'head', 'script', 'style', 'template', 'noscript')) return true
  if (['hidden', 'x-cloak', 'v-cloak'].some((name) => attributes.has(name))) return true
  const style = keyword(element, 'style') ?? ''
  if (/display:\s*none|visibility:\s*hidden/.test(style)) return true
  if (classes.some((name) => HIDING_CLASS.test(name))) return true
  // Bootstrap shows these only beside a control that is marked.
  const isFeedback = classes.some((name) => /^invalid-(feedback|tooltip)$/.test(name))
  if (!isFeedback || classes.includes('d-block') || /display:\s*block/.test(style)) return false
  return !parent || !childElements(parent).some(holdsMark)
}

function holdsMark(element: Element): boolean {
  return isMarked(element) || childElements(element).some(isMarked)
}

export function tellsOfFailure(text: string): boolean {
  return FAILED.test(text)
}

/** Narrower than `tellsOfFailure`: the words are about a write. */
export function tellsOfRefusal(text: string): boolean {
  return NOT_WRITTEN.test(text)
}

export function tellsOfSuccess(text: string): boolean {
  return SUCCEEDED.test(text) && !FAILED.test(text)
}
