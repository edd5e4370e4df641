import { isFile } from '../../formats/http/pairs.js'
import type { Field } from '../../model/field.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { suits, variantOf } from '../../schema/validate-form/check-field.js'
import { isTextInput, type Control } from './control-event.js'
import type { NativeProps } from './native-props.js'
import type { FieldNode } from './nodes/field-node.js'
import { fromText, type Parsed } from './text/convert.js'

/** On a single input, an object, a list or a union is JSON text. */
export function groupProps(node: FieldNode): Partial<NativeProps> {
  // JSON has no way to write a file.
  const holdsFile = node.all().some(({ value }) => [value].flat().some(isFile))
  const isReadOnly = node.isLocked || holdsFile
  const value = node.value ?? undefined
  return {
    value: node.draft?.text ?? (value === undefined ? '' : stringifyJson(value)),
    readOnly: isReadOnly || undefined,
    onChange: ({ currentTarget }) => {
      // On a `<fieldset>` it also hears of the inputs inside.
      const control: Control = currentTarget ?? {}
      const text = String(control.value)
      if (isTextInput(control) && !isReadOnly) node.setDraft(text, read(node, text))
    },
  }
}

function read({ field, initial, tree }: FieldNode, text: string): Parsed {
  if (text.trim() === '') return { value: emptyOf(field, initial) }
  const parsed = fromText({ ...field, kind: 'json', untyped: false }, text, initial, tree.settings)
  const { value, problem } = parsed
  const fits = field.kind === 'union' ? variantOf(field, value) >= 0 : suits(field, value)
  if (problem || fits || value === null) return parsed
  return { problem: tree.settings.messages.wrongShape(field.label) }
}

function emptyOf({ kind, nullable }: Field, initial: unknown): unknown {
  if (initial === undefined || initial === null) return initial
  if (kind === 'array') return []
  return nullable ? null : undefined
}
