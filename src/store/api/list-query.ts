import { toNumber } from '../../model/exact-number.js'
import { toPointer } from '../../model/pointer.js'
import { escapeKey } from '../databases/searchable.js'
import { EVERYTHING, type Condition, type Order } from '../databases/store.js'
import { contains, isOneOf } from '../filter.js'
import { propertyOf, type StoredProperty } from '../properties.js'
import type { Context } from './context.js'
import type { Endpoint } from './endpoint.js'
import { refusal } from './refusal.js'

export interface ListQuery {
  where: Condition
  order: Order[]
  page: number
  size: number
}

const CONTROLS = ['q', 'sort', 'page', 'size']
const SCALARS: unknown[] = ['string', 'integer', 'number', 'boolean']
const LONGEST_SEARCH = 200

export function sortable({ visible }: Endpoint): StoredProperty[] {
  return visible.filter(({ type }) => SCALARS.includes(type))
}

/** The scalars and lists of scalars, and whatever holds a relation. A list has its members' type. */
export function filterable({ visible, schema, relations }: Endpoint): StoredProperty[] {
  const isRelation = (name: string) => relations.some(({ properties }) => properties.includes(name))
  return visible
    .map((property) => {
      const list = property.type === 'array' && schema.at(toPointer([property.name]))
      return list ? { ...propertyOf(list, '0'), name: property.name } : property
    })
    .filter(
      ({ name, type }) => !CONTROLS.includes(name) && (SCALARS.includes(type) || isRelation(name)),
    )
}

export function searchable({ visible }: Endpoint): StoredProperty[] {
  return visible.filter(
    ({ type, keywords }) =>
      type === 'string' && !keywords.enum && !/^(date|time|uri)/.test(String(keywords.format)),
  )
}

/** The query part of the collection's search template. */
export function searchVariables(endpoint: Endpoint): string {
  const filters = filterable(endpoint).map(({ name }) => encodeURIComponent(name))
  return `{?${['q', ...filters, 'sort', 'page', 'size'].join()}}`
}

/** Names are looked up in the schema and values are only ever compared, so neither can be an operator. */
export function readListQuery({ url, options }: Context, endpoint: Endpoint): ListQuery {
  // An empty value is a field of the search form that was left blank.
  const all = (name: string) => url.searchParams.getAll(name).filter((value) => value !== '')
  const filters = filterable(endpoint)
  const known = [...CONTROLS, ...filters.map(({ name }) => name)]
  for (const name of url.searchParams.keys()) {
    if (!known.includes(name)) {
      throw refusal(400, `Unknown parameter "${name}". The parameters are ${known.join(', ')}`)
    }
  }

  const tests = filters.flatMap((property) => {
    const values = all(property.name).map((text) => parseValue(property, text))
    return values.length > 0 ? isOneOf([escapeKey(property.name)], values) : []
  })
  tests.push(...searchFor(all('q').join(' '), endpoint))
  return {
    where: tests.length > 0 ? { op: 'and', of: tests } : EVERYTHING,
    order: [...new Set(all('sort').flatMap((keys) => keys.split(',')))].map((key) =>
      parseOrder(key, endpoint),
    ),
    page: parseCount('page', all('page'), 1_000_000_000) ?? 1,
    size: parseCount('size', all('size'), options.maxPageSize) ?? options.pageSize,
  }
}

/** Text from a URL as the property's type. It stays text if it is not of that type. */
export function fromText({ type }: StoredProperty, text: string): unknown {
  if (type === 'boolean' && /^(true|false)$/.test(text)) return text === 'true'
  const isNumber = /^-?(0|[1-9]\d*)(\.\d+)?(e[+-]?\d+)?$/i.test(text)
  return isNumber && (type === 'integer' || type === 'number') ? toNumber(text) : text
}

function parseValue(property: StoredProperty, text: string): unknown {
  const value = fromText(property, text)
  if (typeof value !== 'string' || (property.type ?? 'string') === 'string') return value
  const expected = property.type === 'boolean' ? 'true or false' : 'a number'
  throw refusal(400, `The parameter "${property.name}" must be ${expected}, not "${text}"`)
}

/** Every word must be in some property. */
function searchFor(text: string, endpoint: Endpoint): Condition[] {
  if (text.length > LONGEST_SEARCH) {
    throw refusal(400, `The parameter "q" is longer than ${LONGEST_SEARCH} characters`)
  }
  return [...new Set(text.match(/\S+/g))].map((word) => ({
    op: 'or',
    of: searchable(endpoint).map(({ name }) => contains([escapeKey(name)], word)),
  }))
}

function parseOrder(key: string, endpoint: Endpoint): Order {
  const names = sortable(endpoint).map(({ name }) => name)
  const name = key.replace(/^-/, '')
  if (names.includes(name)) return { path: [escapeKey(name)], descending: name !== key }
  throw refusal(400, `Unknown sort key "${name}". The keys are ${names.join(', ')}`)
}

function parseCount(name: string, values: string[], maximum: number): number | undefined {
  if (values.length === 0) return undefined
  const text = values.join()
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= maximum) return Number(text)
  throw refusal(
    400,
    `The parameter "${name}" must be a whole number from 1 to ${maximum}, not "${text}"`,
  )
}
