import { getOwn } from './json.js'

/** The keys of an RFC 6901 JSON Pointer, given plainly or as a URL fragment. */
export function parsePointer(pointer: string): string[] {
  const plain = pointer.startsWith('#') ? decodeURIComponent(pointer.slice(1)) : pointer
  if (plain !== '' && !plain.startsWith('/')) {
    throw new SyntaxError(`"${pointer}" is not a JSON Pointer: it must start with "/"`)
  }
  return plain
    .split('/')
    .slice(1)
    .map((key) => key.replaceAll('~1', '/').replaceAll('~0', '~'))
}

export function toPointer(keys: readonly (string | number)[]): string {
  return keys.map((key) => `/${String(key).replaceAll('~', '~0').replaceAll('/', '~1')}`).join('')
}

export function valueAt(document: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (value, key) => (Array.isArray(value) && key === 'length' ? undefined : getOwn(value, key)),
    document,
  )
}
