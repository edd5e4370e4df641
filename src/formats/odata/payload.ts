import { isEqual } from '../../model/equal.js'
import { withDecimalsOf } from '../../model/exact-number.js'
import { asString, getOwn, isObject, setOwn, type JsonObject } from '../../model/json.js'
import type { Source } from '../../model/reading.js'
import { isHttpUrl, resolveUrl } from '../../model/url.js'

/** The tag that Express makes of any body. No OData service behind it knows that tag. */
const BODY_HASH = /^W\/"[\da-f]+-[\w+/]{27}"$/
const TITLE_NAMES = [/^title$/i, /^(display_?|full_?)?name$/i, /^(label|subject|headline)$/i]

/** Control information, as OData 4.0 spells it (`@odata.id`) or as 4.01 may (`@id`). */
export function control(node: unknown, name: string, property = ''): unknown {
  return getOwn(node, `${property}@odata.${name}`) ?? getOwn(node, `${property}@${name}`)
}

/** The members of a collection. Without a context URL, an entity's `value` has company. */
export function membersOf(document: JsonObject): unknown[] | undefined {
  const { value } = document
  const context = asString(control(document, 'context'))
  if (!Array.isArray(value) || context?.endsWith('/$entity') || hasEcho(document)) return undefined
  const isBare = Object.keys(document).every((key) => key === 'value' || /^#|@/.test(key))
  const isPage = ['count', 'nextLink'].some((name) => control(document, name) !== undefined)
  return isBare || isPage || (context && value.some(isObject)) ? value : undefined
}

/** Some servers repeat an entity under `value`, as a list of one. */
function hasEcho(node: JsonObject): boolean {
  const [copy, other] = Array.isArray(node.value) ? node.value : []
  const entries = isObject(copy) && !other ? Object.entries(copy) : []
  return entries.length > 0 && entries.every(([key, value]) => isEqual(value, getOwn(node, key)))
}

/** An entity's values. Annotations, at any depth, can be read by name but are not enumerable. */
export function dataOf(node: JsonObject, { json }: Source): JsonObject {
  const hasShortNames = getOwn(json, '@context') !== undefined
  // Deeper down, a value may be any JSON, whose keys may have an `@` for reasons of their own.
  const isInnerAnnotation = (key: string, holder: JsonObject) => {
    const [, subject, term] = /^([^@]*)@(.+)/.exec(key) ?? []
    if (!term || term.startsWith('odata.')) return !!term
    return (!subject || Object.hasOwn(holder, subject)) && (hasShortNames || term.includes('.'))
  }
  const clean = (value: unknown): unknown => {
    if (isObject(value)) return without(value, isInnerAnnotation)
    return Array.isArray(value) ? withDecimalsOf(value.map(clean), value) : value
  }
  const without = (object: JsonObject, isAnnotation: typeof isInnerAnnotation): JsonObject => {
    const data: JsonObject = {}
    for (const [key, value] of Object.entries(object)) {
      if (isAnnotation(key, object)) Object.defineProperty(data, key, { value })
      else setOwn(data, key, clean(value))
    }
    return withDecimalsOf(data, object)
  }
  return without(node, (key) => /^#|@/.test(key) || (key === 'value' && hasEcho(node)))
}

/** The qualified name of an instance's type, if it names one. */
export function typeNameOf(node: unknown): string | undefined {
  return asString(control(node, 'type'))?.replace(/^.*#/, '')
}

/** The version of an entity. OData compares weak tags too, so each is fit for `If-Match`. */
export function tagOf(node: JsonObject, { json, headers }: Source): string | undefined {
  const header = node === json && !BODY_HASH.test(headers.etag ?? '') ? headers.etag : undefined
  return asString(control(node, 'etag')) ?? (header?.startsWith('W/') ? header : undefined)
}

/** Properties are often capitalized, or named after their type, as `CompanyName` is. */
export function titleOf(node: JsonObject): string | undefined {
  const textOf = (name: RegExp) =>
    Object.entries(node)
      .map(([key, value]) => (name.test(key) && !key.includes('@') ? asString(value) : undefined))
      .find(Boolean)
  const personal = [/^(first|given)_?name$/i, /^(last_?|family_?|sur)name$/i].map(textOf)
  return (
    TITLE_NAMES.map(textOf).find(Boolean) ??
    asString(personal.filter(Boolean).join(' ')) ??
    textOf(/(name|title)$/i)
  )
}

/** Behind a proxy that ends TLS, a service spells its own links with `http`. */
export function resolveLink(link: string, root: string): string | undefined {
  const url = resolveUrl(link, root)
  const secure = url?.replace(/^http:/, 'https:')
  return secure?.startsWith(root) ? secure : url
}

/** An id may be only a name, such as a URN. */
export function declaredUrl(node: JsonObject, root: string): string | undefined {
  return ['editLink', 'readLink', 'id']
    .map((name) => asString(control(node, name)))
    .map((link) => link && resolveLink(link, root))
    .find((url) => url && isHttpUrl(url))
}
