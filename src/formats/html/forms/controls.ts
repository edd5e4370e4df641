import type { FieldOption } from '../../../model/field.js'
import { asString, withoutUndefined } from '../../../model/json.js'
import { collapse, rawTextOf, textOf } from '../text.js'
import { closest, findAll, is, keyword, type Element } from '../tree.js'
import { initialValue } from './initial-value.js'
import { isDisabled } from './owners.js'

/** An element of a form, as a browser has it before anyone touches it. */
export interface Control {
  element: Element
  /** An input's type, or `select`, `textarea`, `submit`, `reset` or `button`. */
  type: string
  name: string
  label: string | undefined
  disabled: boolean
  /** What it sends if it is left alone. */
  values: string[]
  /** All that it can send, if it is a select, a checkbox or a radio button. */
  options?: FieldOption[]
}

export function readControls(elements: Element[], labels: Map<Element, Element>): Control[] {
  const controls = elements.map((element) => readControl(element, labels.get(element)))
  // Checking a radio button unchecks the others of its name.
  const checked = new Map<string, Control>()
  for (const control of controls) {
    if (control.type !== 'radio' || control.values.length === 0) continue
    checked.get(control.name)?.values.pop()
    checked.set(control.name, control)
  }
  return controls
}

export function isSubmitter({ type }: Control): boolean {
  return type === 'submit' || type === 'image'
}

/** False for buttons, and for what has no name to send a value under. */
export function holdsValue(control: Control): boolean {
  return !!control.name && !isSubmitter(control) && !['reset', 'button'].includes(control.type)
}

function readControl(element: Element, labelElement: Element | undefined): Control {
  const { attributes } = element
  const type = typeOf(element)
  const name = attributes.get('name') ?? ''
  const label = labelText(labelElement) ?? asString(attributes.get('aria-label'))
  const control = { element, type, name, label, disabled: isDisabled(element) }
  if (type === 'select') return { ...control, ...readSelect(element) }
  if (type === 'textarea') return { ...control, values: [rawTextOf(element)] }
  if (type === 'file') return { ...control, values: [] }
  if (type !== 'checkbox' && type !== 'radio')
    return { ...control, values: [initialValue(element, type)] }

  const value = attributes.get('value') ?? 'on'
  return {
    ...control,
    values: attributes.has('checked') ? [value] : [],
    options: [{ value, label: label ?? value, ...(control.disabled && { disabled: true }) }],
  }
}

function typeOf(element: Element): string {
  const type = keyword(element, 'type')
  if (element.tag === 'input') return type ?? 'text'
  if (element.tag !== 'button') return element.tag
  return type === 'reset' || type === 'button' ? type : 'submit'
}

/** Without the colon or the star that ends it on the page. */
export function labelText(label: Element | undefined): string | undefined {
  return label && asString(textOf(label).replace(/\s?:?\s?\*?:?$/, ''))
}

function readSelect(select: Element): Pick<Control, 'options' | 'values'> {
  const elements = findAll(select, (element) => is(element, 'option'))
  const options = elements.map((element) => readOption(element, select))
  let selected = options.filter((_, index) => elements[index]?.attributes.has('selected'))
  if (!select.attributes.has('multiple')) {
    // A drop-down always shows an option, while a list box may have none selected.
    const isListBox = parseInt(select.attributes.get('size') ?? '') > 1
    const only = selected.at(-1) ?? options.find(({ disabled }) => !disabled && !isListBox)
    selected = only ? [only] : []
  }
  return { options, values: selected.flatMap(({ value, disabled }) => (disabled ? [] : value)) }
}

function readOption(option: Element, select: Element): FieldOption & { value: string } {
  const group = closest(option, ['optgroup'], select)
  const text = collapse(rawTextOf(option))
  return withoutUndefined({
    value: option.attributes.get('value') ?? text,
    label: option.attributes.get('label') || text,
    group: asString(group?.attributes.get('label')),
    disabled: option.attributes.has('disabled') || group?.attributes.has('disabled') || undefined,
  })
}
