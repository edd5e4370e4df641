import { ExactNumber, restoreDecimals, toNumber } from '../../model/exact-number.js'
import type { FieldInit, FieldOption } from '../../model/field.js'
import {
  asNumber,
  asString,
  getOwn,
  isObject,
  isTrue,
  toList,
  type JsonObject,
} from '../../model/json.js'
import type { Source } from '../../model/reading.js'
import { inferField } from '../guesses/infer-fields.js'
import { anchored, fromInputType } from '../http/input-kinds.js'
import { toText } from '../http/to-text.js'

interface FieldContext {
  /** The entity's properties, if the action edits them. */
  stored: unknown
  isJson: boolean
  source: Source
}

const BUTTON = /^(submit|reset|button|image)$/

export function readFields(controls: JsonObject[], context: FieldContext): FieldInit[] {
  // Names should be unique, but servers repeat one for a group of radio buttons, as HTML does.
  const groups = new Map<string, JsonObject[]>()
  for (const control of controls) {
    const name = asString(control.name)
    if (name === undefined || BUTTON.test(typeOf(control))) continue
    if (!groups.has(name)) groups.set(name, [])
    groups.get(name)?.push(restoreDecimals(control, context.source.decimals) as JsonObject)
  }
  return [...groups].map(([name, group]) => readField(name, group, context))
}

function readField(name: string, group: JsonObject[], context: FieldContext): FieldInit {
  const [control] = group as [JsonObject]
  const bound = (value: unknown) => asNumber(value) ?? asString(value)
  return {
    name,
    label: group.length === 1 ? asString(control.title) : undefined,
    // Siren has no constraints, but many servers add those of HTML.
    required: isTrue(control.required),
    readOnly: isTrue(control.readOnly ?? control.readonly) || undefined,
    disabled: isTrue(control.disabled) || undefined,
    placeholder: asString(control.placeholder),
    pattern: anchored(asString(control.pattern)),
    min: bound(control.min),
    max: bound(control.max),
    step: asNumber(control.step),
    minLength: asNumber(control.minLength ?? control.minlength),
    maxLength: asNumber(control.maxLength ?? control.maxlength),
    ...(readChoice(group, getOwn(context.stored, name)) ?? readInput(name, group, context)),
  }
}

function readInput(name: string, group: JsonObject[], context: FieldContext): Partial<FieldInit> {
  const [control] = group as [JsonObject]
  const type = typeOf(control)
  const stored = getOwn(context.stored, name)
  const given = group.length > 1 ? group.map(({ value }) => value ?? '') : control.value
  // In an edit, a blank is a field to fill in from the record and not a value to save over it.
  const value = given === null || (given === '' && context.stored) ? undefined : given
  const sample = value ?? stored
  const nullable = stored === null || undefined

  if (Array.isArray(value) && type !== 'hidden')
    return { ...inferField(name, [value.map(asPlainNumber)], context.source.settings), value }
  if (type === 'checkbox') {
    const state = control.checked ?? value
    return { kind: 'boolean', nullable, value: state === undefined ? state : isTrue(state) }
  }
  if (type === 'number' || type === 'range') {
    const isText = typeof value === 'string'
    const isStoredAsText = typeof (stored ?? value) === 'string' && (stored ?? value) !== ''
    const quoted = (context.isJson && isStoredAsText) || undefined
    const parsed = isText && !quoted && /^-?\d+(\.\d+)?$/.test(value) ? toNumber(value) : value
    return { kind: 'decimal', nullable, quoted, value: parsed === '' ? undefined : parsed }
  }
  // Text is also what servers say, or leave unsaid, for a boolean, a list or an object.
  if (type === 'text' && sample !== undefined && sample !== null && typeof sample !== 'string')
    return { ...inferField(name, [asPlainNumber(sample)], context.source.settings), value }
  const hasLines = type === 'text' && typeof sample === 'string' && /[\r\n]/.test(sample)
  return { ...fromInputType(hasLines ? 'textarea' : type), nullable, value }
}

/** Options come as a list of `{ value, title, selected }`, or as several fields of one name. */
function readChoice(group: JsonObject[], stored: unknown): Partial<FieldInit> | undefined {
  const [control] = group as [JsonObject]
  const type = typeOf(control)
  const listed = [control.options, control.group, control.value].find(
    (list, index) =>
      Array.isArray(list) &&
      (index < 2 ||
        /^(radio|checkbox|select)$/.test(type) ||
        (list.length > 0 && list.every((one) => isObject(one) && 'value' in one))),
  ) as unknown[] | undefined
  const isOption =
    (type === 'radio' && control.value !== undefined) ||
    (type === 'checkbox' && !/^(true|false|)$/.test(asString(control.value) ?? ''))
  const choices = listed ?? (isOption ? group : undefined)
  if (!choices || type === 'hidden') return undefined

  const isSelected = (choice: unknown) =>
    isTrue(getOwn(choice, 'selected') ?? getOwn(choice, 'checked'))
  const selected =
    listed && listed !== control.value && control.value !== undefined
      ? toList(control.value)
      : choices.filter(isSelected).map((choice) => readOption(choice).value)
  const multiple =
    type === 'checkbox' ||
    isTrue(control.multiple) ||
    (type !== 'radio' && (selected.length > 1 || Array.isArray(stored)))
  return {
    kind: 'choice',
    options: choices.map(readOption),
    multiple: multiple || undefined,
    value: multiple && selected.length > 0 ? selected : selected[0],
  }
}

function readOption(choice: unknown): FieldOption {
  const value = isObject(choice) ? (choice.value ?? choice.title) : choice
  return {
    value,
    label: asString(getOwn(choice, 'title')) ?? (isObject(value) ? '' : toText(value)),
  }
}

function typeOf({ type }: JsonObject): string {
  return asString(type)?.toLowerCase() ?? 'text'
}

function asPlainNumber(value: unknown): unknown {
  return value instanceof ExactNumber ? Number(value.text) : value
}
