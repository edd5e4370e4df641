import { ValidationError } from '../model/errors/validation-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../model/json.js'
import { toPointer } from '../model/pointer.js'
import type { Schema } from '../model/schema.js'
import { isTemplate } from '../model/template.js'
import { percentDecode } from '../model/url.js'
import { propertyOf } from './properties.js'

/** How a record's key, URL and id in the database follow from the schema's `self` link. */
export interface Address {
  /** The properties that make up the key. */
  keys: string[]
  /** The self link's path: `/books/{isbn}`. */
  template: string
  /** Empty, unless the self link is absolute. */
  origin: string
  collectionPath: string
  /** Two models with the same shape of key give any record the same id. */
  keyShape: string
  isKey(key: unknown): boolean
  /** Throws a `ValidationError` if the key is missing, or cannot stand in a URL. */
  pathOf(key: unknown): string
  idOf(key: unknown): string
  /** Throws a `ValidationError` if the key's path would be read as another key. */
  checkUrl(key: unknown): void
  /** The key in a path, as text, if it is a record's. */
  match(path: string): Record<string, string> | undefined
}

export const VARIABLE = /\{([^{}]*)\}/g
const LONGEST_KEY = 1000
const INTEGER_WIDTH = 20

export function createAddress(schema: Schema): Address {
  const self = hrefOf(schema, 'self')
  if (self === undefined) {
    throw new TypeError('A model needs a self link, such as { rel: "self", href: "/books/{isbn}" }')
  }
  const { origin, template } = splitHref(self)
  const keys = variablesOf(template)
  if (
    keys.length === 0 ||
    /[?#]/.test(template) ||
    !keys.every((key) => /^[\w$@][^,*]*$/.test(key))
  ) {
    throw new TypeError(`The self link ${self} must have its key in the path, as in /books/{isbn}`)
  }
  const listed = ['instances', 'collection']
    .map((rel) => hrefOf(schema, rel)?.replace(/\{\?.*/, ''))
    .find((href) => href !== undefined && !isTemplate(href))
  const collectionPath = listed
    ? splitHref(listed).template
    : template.replace(/\/[^/]*\{[^/]*/g, '') || '/items'
  const pattern = patternOf(template)

  const segment = (key: unknown, name: string) => {
    const value = getOwn(key, name)
    const fault = faultOf(value)
    if (!fault) return encodeURIComponent(String(value))
    const error = { pointer: toPointer([name]), message: `The key ${name} ${fault}` }
    throw new ValidationError(origin + template, [error])
  }
  // Padded, so that the order of ids is the order of the numbers.
  const widths = keys.map((name) =>
    propertyOf(schema, name).type === 'integer' ? INTEGER_WIDTH : 0,
  )

  const match: Address['match'] = (path) => {
    const values = pattern.exec(path)?.slice(1).map(decodeURIComponent)
    if (!values || values.some(faultOf)) return undefined
    return Object.fromEntries(keys.map((name, index) => [name, values[index] ?? '']))
  }
  // Only variables that share a segment can be mistaken for each other.
  const isCrowded = /\}[^/]*\{/.test(template)
  const leadsTo = (key: unknown, path: string) =>
    !isCrowded ||
    (pattern.exec(path) ?? []).slice(1).every((text, index) => {
      return percentDecode(text) === String(getOwn(key, keys[index] ?? ''))
    })
  const pathOf = (key: unknown) => {
    const path = template.replace(VARIABLE, (_, name: string) => segment(key, name))
    if (leadsTo(key, path)) return path
    // In `{name}.{type}`, a dot of the name's own is escaped.
    return template.replace(/\{([^{}]*)\}(?=([^{/]?))/g, (_, name: string, next: string) =>
      segment(key, name).replace(/%..|./g, (unit) => (unit === next ? toEscape(unit) : unit)),
    )
  }

  return {
    keys,
    template,
    origin,
    collectionPath,
    keyShape: keys.map((name, index) => `/${name},${widths[index]}`).join(''),
    isKey: (key) => keys.every((name) => !faultOf(getOwn(key, name))),
    pathOf,
    idOf: (key) =>
      keys.map((name, index) => `/${segment(key, name).padStart(widths[index] ?? 0)}`).join(''),
    checkUrl(key) {
      if (leadsTo(key, pathOf(key))) return
      const message = `The parts of the key cannot be told apart in ${pathOf(key)}`
      throw new ValidationError(origin + template, [
        { pointer: toPointer(keys.slice(0, 1)), message },
      ])
    },
    match,
  }
}

/** The name that a path gives a model: `shop-books` for `/shop/books`. */
export function nameOf(path: string): string {
  return (decodeURI(path).match(/[\p{L}\d_-]+/gu) ?? []).join('-')
}

export function linksOf({ keywords }: Schema): JsonObject[] {
  return toList(keywords.links).filter(isObject)
}

export function splitHref(href: string): { origin: string; template: string } {
  const [, origin = '', path = ''] = /^(https?:\/\/[^/]*)?\/?(.*)$/s.exec(href) ?? []
  const template = `/${path}`.replaceAll('{/', '/{')
  // As a request's URL has it.
  return { origin, template: template.replace(/\{[^{}]*\}|[^!-~]+/g, encodeLiteral) }
}

export function variablesOf(template: string): string[] {
  return [...template.matchAll(VARIABLE)].map(([, name = '']) => name)
}

/** A variable that shares its segment with a later one never backtracks, which could take for ever. */
function patternOf(template: string): RegExp {
  let group = 0
  const source = template
    .replace(/[$()*+.[\\\]^|]/g, '\\$&')
    .replace(/\{[^{}]*\}(?=([^{/]*)(\{?))/g, (_, separator: string, hasNext: string) => {
      group++
      return hasNext ? `(?=([^/]+?)${separator})(?:\\${group})` : '([^/]+?)'
    })
  return new RegExp(`^${source}$`)
}

function toEscape(character: string): string {
  return `%${character.charCodeAt(0).toString(16).toUpperCase()}`
}

function encodeLiteral(text: string): string {
  return text.startsWith('{') ? text : encodeURI(text)
}

function hrefOf(schema: Schema, rel: string): string | undefined {
  return asString(linksOf(schema).find((link) => link.rel === rel)?.href)
}

function faultOf(value: unknown): string | undefined {
  if (value === undefined || value === null || value === '') return 'is required'
  if (!['string', 'number', 'bigint'].includes(typeof value)) return 'must be text or a number'
  if (/^\.\.?$|\p{Surrogate}/u.test(String(value))) return 'cannot stand in a URL'
  return encodeURIComponent(String(value)).length > LONGEST_KEY ? 'is too long' : undefined
}
