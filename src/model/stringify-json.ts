import { ExactNumber } from './exact-number.js'

/** `JSON.stringify` that writes a `bigint` or an exact decimal as a number, digit for digit. */
export function stringifyJson(value: unknown, indent?: number): string {
  const mark = `raw${Math.random().toString(36).slice(2)}`
  const text: string | undefined = JSON.stringify(
    value,
    (_key, member: unknown) =>
      typeof member === 'bigint' || member instanceof ExactNumber ? mark + String(member) : member,
    indent,
  )
  return text?.replace(new RegExp(`"${mark}([^"]+)"`, 'g'), '$1') ?? 'null'
}
