import { parseMediaType } from '../../http/media-type.js'
import type { Page } from '../page.js'
import { find, is, keyword, type Element } from '../tree.js'
import type { Entry } from './entries.js'

type Bytes = number[]

const TWO_BYTE = ['shift_jis', 'euc-jp', 'euc-kr', 'gbk', 'gb18030', 'big5']
const tables = new Map<string, Map<string, Bytes>>()

/** The encoding that a form is sent in: the one that it asks for, else the page's own. */
export function charsetOf(form: Element, page: Page): string {
  const asked = form.attributes.get('accept-charset')?.split(/[\s,]+/) ?? []
  const encoding = [...asked, page.source.parameters.charset, metaCharset(page.root)]
    .map(encodingNamed)
    .find(Boolean)
  return !encoding || /^(utf-|iso-2022)/.test(encoding) ? 'UTF-8' : encoding
}

function metaCharset(root: Element): string | undefined {
  const declared = (meta: Element) =>
    keyword(meta, 'http-equiv') === 'content-type'
      ? parseMediaType(meta.attributes.get('content')).parameters.charset
      : meta.attributes.get('charset')
  const head = root.children.find((child) => is(child, 'head')) as Element
  const meta = find(head, (element) => is(element, 'meta') && !!declared(element))
  return meta && declared(meta)
}

function encodingNamed(label: string | undefined): string | undefined {
  try {
    return label && new TextDecoder(label).encoding
  } catch {
    return undefined
  }
}

/** A finished body in an encoding other than UTF-8, which is the only one that `fetch` writes. */
export function encodeLegacy(entries: Entry[], enctype: string, charset: string): string | Blob {
  const bytes = (text: string) => Uint8Array.from(encode(text, charset))
  const text = (value: Entry[1]) => (typeof value === 'string' ? value : fileName(value))
  if (enctype === 'text/plain') {
    const lines = entries.map(([name, value]) => bytes(`${name}=${text(value)}\r\n`))
    return new Blob(lines, { type: enctype })
  }
  if (enctype !== 'multipart/form-data') {
    const escaped = (value: Entry[1]) => encode(text(value), charset).map(percentEncode).join('')
    return entries.map((entry) => entry.map(escaped).join('=')).join('&')
  }

  const boundary = `relkit${crypto.getRandomValues(new Uint32Array(4)).join('')}`
  const quoted = (name: string) => `"${name.replace(/["\r\n]/g, encodeURIComponent)}"`
  const parts = entries.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name=${quoted(name)}`
    if (typeof value === 'string') return [bytes(`${head}\r\n\r\n${value}\r\n`)]
    const type = `Content-Type: ${value.type || 'application/octet-stream'}`
    return [bytes(`${head}; filename=${quoted(text(value))}\r\n${type}\r\n\r\n`), value, '\r\n']
  })
  return new Blob([...parts, `--${boundary}--\r\n`], { type: `${enctype}; boundary=${boundary}` })
}

function fileName(file: Blob): string {
  return (file as Partial<File>).name ?? 'blob'
}

function percentEncode(byte: number): string {
  const character = String.fromCharCode(byte)
  if (character === ' ') return '+'
  return /[\w*.-]/.test(character)
    ? character
    : `%${byte.toString(16).toUpperCase().padStart(2, '0')}`
}

/** A character that the encoding lacks goes as `&#8364;`, as it does from a browser. */
function encode(text: string, charset: string): Bytes {
  const ascii = (plain: string) => [...plain].map((character) => character.charCodeAt(0))
  return [...text].flatMap((character) =>
    character < '\x80'
      ? ascii(character)
      : (tableOf(charset).get(character) ?? ascii(`&#${character.codePointAt(0)};`)),
  )
}

/** The platform only decodes these encodings, so the way back is found by decoding every code. */
function tableOf(charset: string): Map<string, Bytes> {
  const known = tables.get(charset)
  if (known) return known
  const table = new Map<string, Bytes>()
  const decoder = new TextDecoder(charset)
  const note = (...code: Bytes) => {
    const character = decoder.decode(Uint8Array.from(code), { stream: true }) + decoder.decode()
    if (!character.includes('\ufffd') && !table.has(character)) table.set(character, code)
  }
  for (let lead = 0x80; lead <= 0xff; lead++) {
    note(lead)
    if (TWO_BYTE.includes(charset)) for (let trail = 0x40; trail < 0xff; trail++) note(lead, trail)
  }
  tables.set(charset, table)
  return table
}
