import { ValidationError } from '../model/errors/validation-error.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../model/json.js'
import { toPointer } from '../model/pointer.js'
import type { Schema } from '../model/schema.js'
import { isTemplate } from '../model/template.js'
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
  isKey(key: unknown): boolean
  /** Throws a `ValidationError` if the key is missing, or cannot stand in a URL. */
  pathOf(key: unknown): string
  idOf(key: unknown): string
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
  const pattern = new RegExp(
    `^${template.replace(/[$()*+.[\\\]^|]/g, '\\$&').replace(VARIABLE, '([^/]+?)')}$`,
  )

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

  return {
    keys,
    template,
    origin,
    collectionPath,
    isKey: (key) => keys.every((name) => !faultOf(getOwn(key, name))),
    pathOf: (key) => template.replace(VARIABLE, (_, name: string) => segment(key, name)),
    idOf: (key) =>
      keys.map((name, index) => `/${segment(key, name).padStart(widths[index] ?? 0)}`).join(''),
    match(path) {
      const values = pattern.exec(path)?.slice(1).map(decodeURIComponent)
      if (!values || values.some(faultOf)) return undefined
      return Object.fromEntries(keys.map((name, index) => [name, values[index] ?? '']))
    },
  }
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
