import { createField, type Field } from '../../model/field.js'
import { toList, type JsonObject } from '../../model/json.js'
import { expandLink } from '../../model/link.js'
import type { ListControls, ListParameters, Sort } from '../../model/listing.js'
import { queryOf, withoutParameters, withoutQuery, withRawQuery } from '../../model/url.js'
import { DIRECTIONS } from './fields.js'
import { PAGING } from './names.js'

/** The URL that sends these values. What else `url` has is added to it afterwards. */
type Ask = (values: JsonObject, url: string) => string

const inQuery: Ask = (values, url) =>
  expandLink({ href: withoutQuery(url), templated: false }, values)

/** The controls of a list that takes each part of a question as a query parameter. */
export function controlsOf(
  { search, filters: given = [], sortable = [], sort }: ListParameters,
  ask: Ask = inQuery,
): ListControls {
  const filters = given.map((its) => createField(typeof its === 'string' ? { name: its } : its))
  const orders = sortable.flatMap((name) =>
    DIRECTIONS.map((direction): [Sort, JsonObject] => [
      { name, direction },
      sort?.({ name, direction }) ?? {},
    ]),
  )
  const parameters = [
    ...toList(search),
    ...filters.map(({ name }) => name),
    ...new Set(orders.flatMap(([, values]) => Object.keys(values))),
  ].flatMap((name) => [name, `${name}[]`])

  return {
    canSearch: !!search,
    filters,
    sortable: sort ? [...sortable] : [],
    parameters,
    read(url) {
      const query = queryOf(url)
      return {
        search: search && (query.get(search) ?? undefined),
        filters: Object.fromEntries(filters.map((field) => [field.name, valueIn(query, field)])),
        sort: orders.find(([, values]) => asksFor(query, values))?.[0],
      }
    },
    write(question, url) {
      const values: JsonObject = {
        ...(search && { [search]: question.search }),
        ...question.filters,
        ...(question.sort && sort?.(question.sort)),
      }
      const asked = ask(values, url)
      // A form's target may be the page that it came in, with that page's question and place.
      const unasked = [...queryOf(asked).keys()].filter(
        (name) =>
          (parameters.includes(name) || PAGING.test(name)) &&
          (values[name] ?? values[name.replace('[]', '')]) === undefined,
      )
      const kept = new URL(withoutParameters(url, parameters)).search.slice(1)
      return withRawQuery(withoutParameters(asked, unasked), kept)
    },
  }
}

/** A URL may leave out that the order is ascending. */
function asksFor(query: URLSearchParams, values: JsonObject): boolean {
  const plain = (value: unknown) => `${value ?? ''}`.toLowerCase().replace(/(^|,)asc$/, '')
  const names = Object.keys(values)
  return (
    names.some((name) => query.get(name)) &&
    names.every((name) => plain(query.get(name)) === plain(values[name]))
  )
}

function valueIn(query: URLSearchParams, field: Field): unknown {
  const { name, kind, multiple } = field
  const texts = [...query.getAll(name), ...query.getAll(`${name}[]`)].filter(Boolean)
  const values = texts.map((text) => typedAs(field, text))
  // A checkbox may follow a hidden field of the same name.
  if (kind === 'boolean') return values.at(-1)
  return multiple || kind === 'array' || values.length > 1 ? values : values[0]
}

/** The value that a filter's text in a URL stands for. */
export function typedAs({ kind, options }: Field, text: string): unknown {
  const option = options?.find(({ value }) => `${value}` === text)
  if (option) return option.value
  if (kind === 'boolean') return !/^(false|0)$/i.test(text)
  return /integer|decimal|relation/.test(kind) && `${+text}` === text ? +text : text
}
