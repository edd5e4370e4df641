import { ExactNumber, toNumber } from '../../model/exact-number.js'
import { humanize } from '../../model/humanize.js'
import { asString, withoutUndefined, type JsonObject } from '../../model/json.js'
import { memberOf } from '../../model/lazy.js'
import type { Property, Value } from '../../model/property.js'
import type { Reading } from '../../model/reading.js'
import { innerMarkup } from './markup.js'
import type { Page } from './page.js'
import { textOf, trim } from './text.js'
import { childElements, find, is, keyword, type Element } from './tree.js'

export interface ValueContext {
  page: Page
  /** The resource that an element embeds, if it is such a block. */
  embeddedAt: (element: Element) => Reading | undefined
}

const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i
const TYPES_OF_MEMBERS = ['number', 'boolean', 'timestamp', 'link']

/** The properties in `<dl>` lists. A name that comes again adds to its values. */
export function readProperties(lists: Element[], context: ValueContext): Property<Reading>[] {
  const properties = new Map<string, Property<Reading>>()
  for (const list of lists) {
    let terms: [Element, Property<Reading>][] = []
    let previous: Element | undefined
    for (const entry of entriesOf(list)) {
      if (is(entry, 'dt')) {
        const name = textOf(entry)
        const property = properties.get(name) ?? { name, label: labelOf(name), values: [] }
        properties.set(name, property)
        // Terms in a row share the values that follow them.
        if (!is(previous, 'dt')) terms = []
        terms.push([entry, property])
      } else {
        for (const [term, { values }] of terms) values.push(readValue(entry, typeOf(term), context))
      }
      previous = entry
    }
  }
  return [...properties.values()]
}

function entriesOf(list: Element): Element[] {
  return childElements(list).flatMap((child) => {
    if (is(child, 'dt', 'dd')) return child
    return is(child, 'dl', 'details') ? [] : entriesOf(child)
  })
}

/** A term that was written for people stays as it is. */
function labelOf(name: string): string {
  return /^\p{Lu}|\s/u.test(name) ? name.replace(/ ?:$/, '') : humanize(name)
}

function typeOf(element: Element): string | undefined {
  return asString(keyword(element, 'data-type')?.trim())
}

function readValue(
  holder: Element,
  inherited: string | undefined,
  context: ValueContext,
): Value<Reading> {
  const type = typeOf(holder) ?? inherited
  const parts = holder.children.filter((child) => typeof child !== 'string' || trim(child) !== '')
  const lone = parts.length === 1 && typeof parts[0] !== 'string' ? parts[0] : undefined

  if (lone && is(lone, 'ul', 'ol') && (!type || TYPES_OF_MEMBERS.includes(type))) {
    const members = childElements(lone).filter((child) => is(child, 'li'))
    return { kind: 'list', value: members.map((member) => readValue(member, type, context)) }
  }
  if (type || parts.every((part) => typeof part === 'string'))
    return readTyped(holder, type, context.page)
  if (lone && is(lone, 'dl')) return { kind: 'map', value: readProperties([lone], context) }
  if (is(lone, 'time')) return readTyped(holder, 'timestamp', context.page)
  if (lone && isAnchor(lone)) return readTyped(holder, 'link', context.page)

  const resources = parts.flatMap((part): Value<Reading>[] => {
    const reading = typeof part === 'string' ? undefined : context.embeddedAt(part)
    return reading ? [{ kind: 'resource', value: reading }] : []
  })
  if (resources.length < parts.length) return readTyped(holder, 'text/html', context.page)
  return (lone && resources[0]) ?? { kind: 'list', value: resources }
}

/** Text that is not what its type says stays text, so that nothing is lost or made up. */
function readTyped(holder: Element, type: string | undefined, page: Page): Value<Reading> {
  if (type === 'null') return { kind: 'null', value: null }
  if (type === 'text/html') return { kind: 'html', value: trim(innerMarkup(holder)) }
  const text = textOf(holder)
  const attribute = (tag: string, name: string) =>
    find(holder, (element) => is(element, tag) && element.attributes.has(name))
      ?.attributes.get(name)
      ?.trim()

  if (type === 'link') {
    const href = attribute('a', 'href')
    const title = href === undefined ? undefined : asString(text)
    if (href !== undefined || /^\S+$/.test(text))
      return withoutUndefined({ kind: 'link', value: page.resolve(href ?? text), title })
  } else if (type === 'timestamp') {
    const value = attribute('time', 'datetime') || text
    if (value) return { kind: 'timestamp', value }
  } else if (type === 'number' || type === 'boolean') {
    const token = (attribute('data', 'value') ?? text).trim().toLowerCase()
    if (type === 'number' && NUMBER.test(token)) return readNumber(token)
    if (type === 'boolean' && /^(true|false)$/.test(token))
      return { kind: 'boolean', value: token === 'true' }
  }
  return { kind: 'string', value: text }
}

function readNumber(text: string): Value<Reading> {
  const number = toNumber(text.replace(/^\+/, ''))
  if (!(number instanceof ExactNumber)) return { kind: 'number', value: number }
  const value = Number(text)
  return Number.isFinite(value) ? { kind: 'number', value, text } : { kind: 'string', value: text }
}

function isAnchor(element: Element): boolean {
  return is(element, 'a') && element.attributes.has('href')
}

/** Properties as plain data: one `<dd>` gives a value, and several give an array. */
export function toData(properties: Property<Reading>[]): JsonObject {
  return Object.fromEntries(properties.map((property) => [property.name, plain(whole(property))]))
}

function whole({ values }: Property<Reading>): Value<Reading> {
  return values.length === 1 && values[0] ? values[0] : { kind: 'list', value: values }
}

function plain({ kind, value }: Value<Reading>): unknown {
  if (kind === 'list') return value.map(plain)
  if (kind === 'map') return toData(value)
  return kind === 'resource' ? memberOf(value, 'data') : value
}

/** The embedded resource or the map at these keys of the data. */
export function partAt(properties: Property<Reading>[], keys: string[]): Reading | undefined {
  let part: Value<Reading> | undefined = { kind: 'map', value: properties }
  for (const [index, key] of keys.entries()) {
    if (part?.kind === 'resource') return part.value.at?.(keys.slice(index))
    if (part?.kind === 'map') {
      const member: Property<Reading> | undefined = part.value.find(({ name }) => name === key)
      part = member && whole(member)
    } else {
      part = part?.kind === 'list' ? part.value[Number(key)] : undefined
    }
  }
  if (part?.kind !== 'map') return part?.kind === 'resource' ? part.value : undefined
  const members = part.value
  return { data: () => toData(members), properties: members, at: (rest) => partAt(members, rest) }
}
