import type { FieldInit, FieldKind } from '../../model/field.js'

const SAME_NAME =
  /^(textarea|date|time|datetime|month|week|color|email|tel|url|password|hidden|file)$/

/** What an HTML input type means for a field. HAL-FORMS and Siren borrow these types. */
export function fromInputType(type: unknown): Pick<FieldInit, 'kind' | 'local'> {
  const name = typeof type === 'string' ? type.toLowerCase() : ''
  if (name === 'datetime-local') return { kind: 'datetime', local: true }
  if (name === 'number' || name === 'range') return { kind: 'decimal' }
  if (name === 'checkbox') return { kind: 'boolean' }
  return { kind: SAME_NAME.test(name) ? (name as FieldKind) : 'text' }
}

/** An HTML pattern must match the whole value. */
export function anchored(pattern: string | undefined): string | undefined {
  return pattern && `^(?:${pattern})$`
}
