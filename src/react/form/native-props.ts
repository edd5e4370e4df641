import type { FieldKind, FieldOption } from '../../model/field.js'
import { isTrue, toList, withoutUndefined } from '../../model/json.js'
import { findOption, isCalendarDate } from '../../schema/validate-form/check-value.js'
import { handling, isTextInput, type Control, type Handler } from './control-event.js'
import type { FieldNode } from './nodes/field-node.js'
import { ValueNode } from './nodes/value-node.js'
import { editLines } from './text/line-ends.js'
import { optionText } from './text/references.js'
import { partsOf } from './text/time.js'

export interface NativeProps {
  id: string
  name: string
  type?: string
  value?: string | string[]
  checked?: boolean
  required?: boolean
  readOnly?: boolean
  disabled?: boolean
  multiple?: boolean
  placeholder?: string
  accept?: string
  min?: number | string
  max?: number | string
  step?: number
  inputMode?: 'numeric' | 'decimal' | 'url'
  autoComplete?: string
  'aria-invalid'?: true
  'aria-describedby'?: string
  onChange?: Handler
  onKeyUp?: Handler
  onBlur: () => void
}

const NATIVE_SYNTAX: Partial<Record<FieldKind, (text: string) => unknown>> = {
  date: (text) => isCalendarDate(text) || partsOf(text)?.date,
  time: (text) => partsOf(text) && !partsOf(text)?.date,
  datetime: (text) => partsOf(text)?.date,
  month: (text) => /^\d{4}-\d\d$/.test(text),
  week: (text) => /^\d{4}-W\d\d$/.test(text),
  color: (text) => /^#[\da-f]{6}$/i.test(text),
}

export function nativeProps(node: FieldNode): NativeProps {
  const { id, field, error } = node
  const [first, ...rest] = node.path
  const described = [error && `${id}-error`, helpOf(node) && `${id}-help`].filter(Boolean)
  return withoutUndefined({
    id,
    name: first + rest.map((key) => `[${key}]`).join(''),
    required:
      (field.required && field.kind !== 'boolean' && !field.nullable && !field.blank) || undefined,
    disabled: field.disabled,
    'aria-invalid': error ? true : undefined,
    'aria-describedby': described.join(' ') || undefined,
    onBlur: node.blur,
    ...(node instanceof ValueNode && controlProps(node)),
  })
}

export function helpOf({ field, tree }: FieldNode): string | undefined {
  const isFree =
    field.untyped && ['text', 'json', 'relation'].includes(field.kind) && !field.optionsSource
  return field.help ?? (isFree ? tree.settings.messages.untypedHelp : undefined)
}

function controlProps(node: ValueNode): Partial<NativeProps> {
  const { kind, multiple, accept, options } = node.field
  const disabled = node.isLocked || undefined
  if (kind === 'boolean') {
    const onChange = handling(({ checked, value }) => {
      // A select has a third option for no value.
      if (checked === undefined && optionText(value) === '') node.setValue(node.emptyValue)
      else node.setValue(checked === undefined ? isTrue(value) : booleanFor(node, checked))
    })
    return { type: 'checkbox', checked: isTrue(node.value), disabled, onChange }
  }
  if (kind === 'file') {
    const onChange = handling((control) => {
      const files = [...(control.files ?? [])]
      node.setValue(files.length === 0 ? node.initial : multiple ? files : files[0])
    })
    return { type: 'file', accept, multiple, disabled, onChange }
  }
  return kind === 'choice' && options
    ? { disabled, ...selectProps(node, options) }
    : textProps(node)
}

/** A box that is put back leaves a value unset if it was. Only a new record is then told `false`. */
function booleanFor({ initial, tree }: ValueNode, checked: boolean): unknown {
  const isNew = initial === undefined && !['edit', 'search'].includes(tree.form.role)
  return checked === isTrue(initial) && !isNew ? initial : checked
}

function selectProps(node: ValueNode, options: FieldOption[]): Partial<NativeProps> {
  const { multiple } = node.field
  const known = [...toList(node.initial), ...options.map(({ value }) => value)]
  const valueOf = (text: string) => known.find((value) => optionText(value) === text)
  const texts = toList(node.value).map((value) =>
    optionText(findOption(options, value)?.value ?? value),
  )
  return {
    multiple,
    value: node.isTyped ? node.text : multiple ? texts : (texts[0] ?? ''),
    onChange: handling((control) => {
      if (isTextInput(control)) return node.setText(String(control.value))
      const chosen = multiple ? chosenIn(control).map(valueOf) : valueOf(optionText(control.value))
      node.setValue(chosen === undefined ? node.emptyValue : chosen)
    }),
  }
}

function chosenIn({ selectedOptions, value }: Control): string[] {
  if (selectedOptions) return [...selectedOptions].map((option) => option.value)
  const texts = toList(value).map(optionText)
  // A library that is told of '1' and has an option 1 adds that option, where it means to remove it.
  return texts.filter((text) => text !== '' && texts.indexOf(text) === texts.lastIndexOf(text))
}

function textProps(node: ValueNode): Partial<NativeProps> {
  const { kind, placeholder, min, max } = node.field
  const change = ({ value, validity, tagName }: Control) => {
    // A library may not hand `readOnly` on to its input.
    if (node.isLocked) return
    if (typeof value !== 'string') node.setValue(value ?? node.emptyValue)
    else if (validity?.badInput && value === '') node.setIncomplete()
    else node.setText(tagName === 'INPUT' ? editLines(node.text, value) : value, true)
  }
  const onChange = handling(change)
  const common = { value: node.text, placeholder, readOnly: node.isLocked || undefined, onChange }
  if (kind === 'textarea' || kind === 'json') return common
  // `type="number"` drops what it cannot read, and rounds long numbers.
  if (kind === 'integer' || kind === 'decimal') {
    const inputMode = kind === 'integer' ? 'numeric' : 'decimal'
    // A phone's number pad has no minus.
    return { ...common, type: 'text', inputMode: Number(min) >= 0 ? inputMode : undefined }
  }
  // A browser would fill in its user's own password, and so change the record's.
  if (kind === 'password' && ['edit', 'create'].includes(node.tree.form.role))
    return { ...common, type: kind, autoComplete: 'new-password' }
  if (['password', 'email', 'tel', 'url', 'hidden'].includes(kind)) return { ...common, type: kind }

  // A native input shows nothing for a value in another notation, and black for no colour.
  const stored = String(node.initial ?? '')
  const isNative =
    NATIVE_SYNTAX[kind] && ((!stored && kind !== 'color') || NATIVE_SYNTAX[kind](stored))
  if (!isNative) return { ...common, type: 'text' }
  return {
    ...common,
    type: kind === 'datetime' ? 'datetime-local' : kind,
    ...(kind !== 'datetime' && { min, max }),
    step: (partsOf(stored)?.seconds ?? '00') === '00' ? undefined : 1,
    // No change is reported between empty and half filled in.
    onKeyUp: handling((control) => {
      const { value, validity } = control
      if (value === '' && validity?.badInput !== (node.problem !== undefined)) change(control)
    }),
  }
}
