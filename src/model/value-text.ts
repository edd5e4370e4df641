import type { Value } from './property.js'

const ENTITIES = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'", nbsp: ' ', hellip: '…' }),
)

/** Roughly the words of some markup. The result is text, and is never parsed again. */
export function textOfHtml(html: string): string {
  return html
    .replace(/<(script|style)\b[^]*?(<\/\1>|$)|<[^<>]*>/gi, ' ')
    .replace(/&(#x?)?(\w{1,8});/gi, (entity, numeric: string | undefined, name: string) => {
      const code = parseInt(name, numeric === '#' ? 10 : 16)
      if (!numeric) return ENTITIES.get(name) ?? entity
      return code <= 0x10ffff ? String.fromCodePoint(code) : entity
    })
    .replace(/\s+/g, ' ')
    .trim()
}

/** A value as plain text, for comparing and searching. */
export function textOf(value: Value): string {
  switch (value.kind) {
    case 'null':
      return ''
    case 'html':
      return textOfHtml(value.value)
    case 'file':
      return value.name
    case 'link':
      return value.title ?? value.value
    case 'resource':
      return value.value.title ?? value.value.url ?? ''
    case 'list':
      return value.value.map(textOf).join(', ')
    case 'map':
      return value.value
        .map(({ label, values }) => `${label}: ${values.map(textOf).join(', ')}`)
        .join('; ')
    default:
      return String(value.value)
  }
}
