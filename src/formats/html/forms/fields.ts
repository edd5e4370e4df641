import { isEqual } from '../../../model/equal.js'
import { toNumber } from '../../../model/exact-number.js'
import { createField, type FieldInit } from '../../../model/field.js'
import { asString } from '../../../model/json.js'
import { anchored, fromInputType } from '../../http/input-kinds.js'
import type { Page } from '../page.js'
import { textOf } from '../text.js'
import { closest, keyword, tokens, type Element } from '../tree.js'
import { holdsValue, labelText, type Control } from './controls.js'
import { numberAt, stepBase, stepOf } from './initial-value.js'
import { legendOf } from './owners.js'

/** One field, and the controls of its name whose values it sets. */
export interface Binding {
  field: FieldInit
  controls: Control[]
}

const DATED = ['date', 'time', 'month', 'week', 'datetime-local']

export function bindFields(controls: Control[], page: Page): Map<string, Binding> {
  const groups = new Map<string, Control[]>()
  for (const control of controls.filter(holdsValue)) {
    if (!groups.has(control.name)) groups.set(control.name, [])
    groups.get(control.name)?.push(control)
  }
  return new Map([...groups].map(([name, group]) => [name, bind(group, page)]))
}

function bind(group: Control[], page: Page): Binding {
  const enabled = group.filter(({ disabled }) => !disabled)
  // A hidden input beside a checkbox of its name is the value for "unchecked", and always goes.
  const shown = enabled.filter(({ type }) => type !== 'hidden')
  const controls = [shown, enabled].find((list) => list.length > 0) ?? group
  const [first] = controls as [Control]
  const { name, label, disabled, element } = first
  const help = tokens(element, 'aria-describedby').flatMap((id) => page.byId(id) ?? [])
  const field: FieldInit = {
    name,
    label,
    required: controls.some((one) => one.type !== 'hidden' && has(one.element, 'required')),
    disabled: disabled || undefined,
    help: asString(help.map(textOf).join(' ') || element.attributes.get('title')),
    ...shapeOf(controls, group),
  }
  return { field, controls }
}

/** An empty field's value is `''` or `null`, so that no displayed property fills it in. */
function shapeOf(controls: Control[], group: Control[]): Partial<FieldInit> {
  const [first] = controls as [Control]
  const values = controls.flatMap((control) => control.values)
  const isUniform = controls.every(({ type }) => type === first.type)
  const alike = group.filter(({ type }) => type === first.type)

  if (isUniform && (first.type === 'radio' || (first.type === 'checkbox' && alike.length > 1))) {
    const fieldset = closest(first.element, ['fieldset'])
    const multiple = first.type === 'checkbox'
    return {
      kind: 'choice',
      label: labelText(fieldset && legendOf(fieldset)),
      options: alike.flatMap(({ options }) => options ?? []),
      ...(multiple ? { multiple, value: values } : { value: values[0] ?? null }),
    }
  }
  if (controls.length === 1) return shapeOfOne(first)
  if (isUniform && first.type === 'hidden') return { kind: 'hidden', value: values }
  if (isUniform && first.type === 'file') return { ...shapeOfOne(first), multiple: true, value: [] }

  // A list's members share one description, so it is kept only if it suits them all.
  const shapes = controls.map(shapeOfOne)
  const [item, ...others] = shapes.map((shape) => ({ ...shape, value: undefined }))
  const isRepeated = !first.options && others.every((other) => isEqual(other, item))
  return {
    kind: 'array',
    item: createField({ name: first.name, ...(isRepeated && item) }),
    value: isRepeated ? shapes.map(({ value }) => value) : values,
  }
}

function shapeOfOne({ element, type, values, options }: Control): Partial<FieldInit> {
  const attribute = (name: string) => asString(element.attributes.get(name))
  const multiple = has(element, 'multiple') || undefined
  const [text = ''] = values
  if (type === 'hidden') return { kind: 'hidden', value: text }
  if (type === 'checkbox') return { kind: 'boolean', value: values.length > 0 }
  if (type === 'select')
    return { kind: 'choice', options, multiple, value: multiple ? values : (values[0] ?? null) }
  if (type === 'file')
    return { kind: 'file', multiple, accept: attribute('accept'), value: multiple ? [] : null }

  const shape = {
    // `datetime` has left HTML, and a list of addresses is no one address.
    ...fromInputType(type === 'datetime' || (type === 'email' && multiple) ? 'text' : type),
    readOnly: has(element, 'readonly') || undefined,
    placeholder: attribute('placeholder'),
  }
  if (type === 'number' || type === 'range') return { ...shape, ...numericShape(element, text) }
  if (DATED.includes(type)) {
    const step = numberAt(element, 'step')
    return { ...shape, min: attribute('min'), max: attribute('max'), step, value: text || null }
  }
  return {
    ...shape,
    minLength: numberAt(element, 'minlength'),
    maxLength: numberAt(element, 'maxlength'),
    pattern: type === 'textarea' || multiple ? undefined : anchored(attribute('pattern')),
    value: text,
  }
}

function numericShape(input: Element, text: string): Partial<FieldInit> {
  const isRange = keyword(input, 'type') === 'range'
  const [step, base] = [stepOf(input), stepBase(input)]
  const min = numberAt(input, 'min') ?? (isRange ? 0 : undefined)
  // A field's steps start at `min` or 0, while HTML's may start at the initial value.
  const isOnGrid = step && Number.isInteger(Number(((base - (min ?? 0)) / step).toPrecision(15)))
  return {
    kind: Number.isInteger(step) && Number.isInteger(base) ? 'integer' : 'decimal',
    min,
    max: numberAt(input, 'max') ?? (isRange ? Math.max(100, min ?? 0) : undefined),
    step: isOnGrid && has(input, 'step') ? step : undefined,
    value: text === '' ? null : toNumber(text),
  }
}

function has({ attributes }: Element, name: string): boolean {
  return attributes.has(name)
}
