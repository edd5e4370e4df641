export type JsonObject = Record<string, unknown>

/** True for `{…}` alone: not for arrays, files, dates or exact numbers. */
export function isObject(value: unknown): value is JsonObject {
  if (typeof value !== 'object' || value === null) return false
  return value.constructor === Object || Object.prototype.toString.call(value) === '[object Object]'
}

/** One, many, `null` and absent, all as a list. */
export function toList<T>(value: T | readonly T[] | null | undefined): T[] {
  if (value === undefined || value === null) return []
  return Array.isArray(value) ? (value as T[]) : [value as T]
}

export function asString(value: unknown): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined
}

/** Servers send numbers as strings too. */
export function asNumber(value: unknown): number | undefined {
  const number = typeof value === 'string' && value.trim() !== '' ? Number(value) : value
  return typeof number === 'number' && Number.isFinite(number) ? number : undefined
}

/** Servers send booleans as strings too. */
export function isTrue(value: unknown): boolean {
  return value === true || value === 'true'
}

/** Reads a key without looking at the prototype. */
export function getOwn(container: unknown, key: string): unknown {
  return typeof container === 'object' && container !== null && Object.hasOwn(container, key)
    ? (container as JsonObject)[key]
    : undefined
}

/** Assigns a key, even `__proto__`, as plain data. */
export function setOwn(object: JsonObject, key: string, value: unknown): void {
  if (key !== '__proto__') object[key] = value
  else
    Object.defineProperty(object, key, {
      value,
      enumerable: true,
      writable: true,
      configurable: true,
    })
}

export function mapValues(
  object: JsonObject,
  map: (value: unknown, key: string) => unknown,
): JsonObject {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, map(value, key)]))
}

export function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T
}

export function deepFreeze<T>(value: T): T {
  if ((Array.isArray(value) || isObject(value)) && !Object.isFrozen(value)) {
    Object.freeze(value)
    for (const key in value) {
      const member = (value as JsonObject)[key]
      if (typeof member === 'object') deepFreeze(member)
    }
  }
  return value
}
