import { isEqual } from '../../../model/equal.js'
import { getOwn, toList, type JsonObject } from '../../../model/json.js'
import { isFile, toTextPairs } from '../../http/pairs.js'
import { keyword, type Element } from '../tree.js'
import { holdsValue, isSubmitter, type Control } from './controls.js'
import type { Binding } from './fields.js'

export type Entry = [name: string, value: string | Blob]

export interface Submission {
  controls: Control[]
  bindings: Map<string, Binding>
  /** The button that was pressed. */
  submitter: Control | undefined
  charset: string
}

/** What a browser would send with these values filled in: HTML's "entry list". */
export function entriesOf(values: JsonObject, submission: Submission): Entry[] {
  const { controls, bindings, submitter, charset } = submission
  const filled = new Map<Control, Entry[1][]>()
  for (const [name, binding] of bindings) {
    const value = getOwn(values, name)
    // What was left alone goes as the page wrote it: `1.50` stays `1.50`.
    if (!isEqual(value, binding.field.value)) fill(binding, value, filled)
  }

  const entries = controls.flatMap((control): Entry[] => {
    if (control === submitter) return buttonEntries(control)
    if (control.disabled || !holdsValue(control)) return []
    const { name, type, element } = control
    if (type === 'hidden' && name.toLowerCase() === '_charset_') return [[name, charset]]
    const sent = filled.get(control) ?? control.values
    if (type === 'file' && sent.length === 0) return [[name, noFile()]]
    return [...sent.map((value): Entry => [name, value]), ...directionEntries(element, sent)]
  })
  // No browser could send a name that the form lacks, but dropping it would lose the value.
  const isKnown = (name: string) =>
    bindings.has(name) || controls.some((one) => isSubmitter(one) && one.name === name)
  const extra = Object.keys(values).flatMap((name) =>
    isKnown(name) ? [] : toEntries(name, values[name]),
  )
  return [...entries, ...extra].map(([name, value]) => [
    withCrlf(name),
    typeof value === 'string' ? withCrlf(value) : value,
  ])
}

/** Shares a field's value out among its controls. Those with options take their own first. */
function fill({ field, controls }: Binding, value: unknown, filled: Map<Control, Entry[1][]>) {
  const [first] = controls as [Control]
  if (field.kind === 'boolean') {
    const own = String(first.options?.[0]?.value)
    const isOn = toList(value).some((one) => [own, 'true', 'on'].includes(String(one)))
    filled.set(first, isOn && value !== false ? [own] : [])
    return
  }
  let rest = toEntries(field.name, value).map(([, one]) => one)
  for (const control of controls) {
    if (!control.options) continue
    const offered = control.options.map((option) => String(option.value))
    const takesAll = control.type === 'select' && control.element.attributes.has('multiple')
    const wanted = new Set(rest)
    const taken = takesAll
      ? offered.filter((option) => wanted.delete(option))
      : rest.filter((one) => offered.includes(one as string)).slice(0, 1)
    // A drop-down that is cleared rests on its blank option.
    const isBlank = taken.length === 0 && control.type === 'select' && offered.includes('')
    filled.set(control, isBlank && !takesAll ? [''] : taken)
    const spent = new Set(taken)
    rest = rest.filter((one) => !spent.delete(one))
  }
  const open = controls.filter(({ options }) => !options)
  open.forEach((control, index) => {
    const isKept = control.type !== 'file' && field.kind !== 'array'
    filled.set(control, index < rest.length ? rest.slice(index, index + 1) : isKept ? [''] : [])
  })
  const last = open.at(-1) ?? controls.at(-1) ?? first
  filled.set(last, [...(filled.get(last) ?? []), ...rest.slice(open.length)])
}

function toEntries(name: string, value: unknown): Entry[] {
  return toList(value).flatMap((one): Entry[] =>
    isFile(one) ? [[name, one]] : toTextPairs({ [name]: one ?? '' }),
  )
}

function buttonEntries({ name, type, element }: Control): Entry[] {
  if (type === 'image') return ['x', 'y'].map((axis) => [name ? `${name}.${axis}` : axis, '0'])
  return name ? [[name, buttonValue(element)]] : []
}

/** An `<input>` with no value sends the label that a browser gives it. */
export function buttonValue({ tag, attributes }: Element): string {
  return attributes.get('value') ?? (tag === 'input' ? 'Submit' : '')
}

function directionEntries(control: Element, [value]: Entry[1][]): Entry[] {
  const name = control.attributes.get('dirname')
  if (!name) return []
  let holder: Element | undefined = control
  while (holder && !/^(ltr|rtl|auto)$/.test(keyword(holder, 'dir') ?? '')) holder = holder.parent
  const direction = (holder && keyword(holder, 'dir')) ?? 'ltr'
  if (direction !== 'auto') return [[name, direction]]
  const letter = /\p{L}/u.exec(String(value))?.[0] ?? ''
  return [[name, /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/.test(letter) ? 'rtl' : 'ltr']]
}

function noFile(): Blob {
  return new File([], '', { type: 'application/octet-stream' })
}

function withCrlf(text: string): string {
  return text.replace(/\r\n?|\n/g, '\r\n')
}
