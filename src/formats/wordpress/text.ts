import { getOwn, isObject, type JsonObject } from '../../model/json.js'

const ENTITIES: Record<string, string> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: '\u00a0',
  hellip: '…',
  ndash: '–',
  mdash: '—',
  lsquo: '‘',
  rsquo: '’',
  ldquo: '“',
  rdquo: '”',
  laquo: '«',
  raquo: '»',
  copy: '©',
  reg: '®',
  trade: '™',
}

/** Text that WordPress keeps as `raw`, and shows as `rendered`. A response may have only one. */
export function isRichText(value: unknown): value is JsonObject {
  return isObject(value) && typeof (value.rendered ?? value.raw) === 'string'
}

/** A title's words. WordPress sends even a plain one as HTML, with its punctuation escaped. */
export function toPlainText(html: string): string {
  return html
    .replace(/<\/?[a-z][^<>]*>/gi, '')
    .replace(/&(?:#(x?)([\da-f]{1,7})|(\w+));/gi, (entity, hex, digits?: string, name?: string) => {
      if (name) return (getOwn(ENTITIES, name) as string | undefined) ?? entity
      const code = Number(hex ? `0x${digits}` : digits)
      return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : entity
    })
    .trim()
}
