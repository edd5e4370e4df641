import { toNumber } from '../../../model/exact-number.js'
import type { Field } from '../../../model/field.js'
import { toList } from '../../../model/json.js'
import { stringifyJson } from '../../../model/stringify-json.js'

/** The `value` attribute of an option. */
export function optionText(value: unknown): string {
  return typeof value === 'object' && value !== null ? stringifyJson(value) : String(value ?? '')
}

/** What text names in a choice or a relation. Many are parted by commas, as an `<input>` shows a list. */
export function readReferences(field: Field, text: string, old: unknown): unknown {
  const values = [...(field.options ?? []).map(({ value }) => value), ...toList(old)]
  const known = new Map(values.map((value) => [optionText(value), value]))
  const takesNumbers = field.untyped || values.some((value) => typeof value === 'number')
  const valueOf = (its: string) =>
    known.get(its) ??
    known.get(its.trim()) ??
    (takesNumbers && /^[1-9]\d*$/.test(its.trim()) ? toNumber(its.trim()) : its.trim())
  if (!field.multiple) return valueOf(text)

  const pieces = text.split(',')
  const members: unknown[] = []
  while (pieces.length > 0) {
    // A value may have commas of its own.
    const last = pieces.findLastIndex((_, end) =>
      known.has(
        pieces
          .slice(0, end + 1)
          .join()
          .trim(),
      ),
    )
    const member = pieces.splice(0, Math.max(last, 0) + 1).join()
    if (member.trim() !== '') members.push(valueOf(member))
  }
  return members
}
