import { createField, type Field } from '../../model/field.js'
import { getOwn } from '../../model/json.js'
import type { ListControls, Sort } from '../../model/listing.js'
import type { DescribeContext } from '../../model/reading.js'
import { withoutQuery } from '../../model/url.js'
import { allows, labelOf, listedIn, verdictOn } from './csdl/terms.js'
import type { Property } from './csdl/types.js'
import { fieldOf, isNumeric } from './fields.js'
import { follow, type Place } from './place.js'
import { ask, isSameStart } from './probes.js'
import { foreignKeyOf, navigationsOf, pickerFor } from './relations.js'
import type { Service } from './service.js'
import { containing, equalTo, readFilter, type TextSearch } from './urls/filter.js'
import { optionOf, withOptions } from './urls/syntax.js'

/** What a server can do with a list. */
export interface Abilities {
  /** True if `$search` works. */
  searches: boolean
  textSearch: TextSearch | undefined
  filterable: Property[]
  sortable: Property[]
}

/** No record has this text, so a server that gives one for it has ignored the question. */
const NOWHERE = 'zqxjkvwq'
const MOST_SEARCHED = 6
const COMPARABLE = /^Edm\.(String|Boolean|Guid|Date)$/
const ORDERED = /^Edm\.(DateTimeOffset|TimeOfDay|Duration)$/

/** By `$metadata` alone, where all is allowed that is not ruled out. Few servers can search. */
export function declaredAbilities({ type, terms }: Place): Abilities {
  const simple = [...type.properties.values()].filter((its) => !its.isCollection)
  const isComparable = (its: Property) =>
    COMPARABLE.test(its.type) || isNumeric(its.type) || !!its.members
  const allowed = (operation: 'Filter' | 'Sort', properties: Property[]) => {
    const barred = listedIn(terms, operation, `Non${operation}ableProperties`)
    return allows(terms, operation) ? properties.filter(({ name }) => !barred.includes(name)) : []
  }
  const filterable = allowed('Filter', simple.filter(isComparable))
  const isNamelike = ({ name }: Property) => Number(/name|title/i.test(name))
  const names = filterable
    .filter((its) => its.type === 'Edm.String')
    .sort((a, b) => isNamelike(b) - isNamelike(a))
    .slice(0, MOST_SEARCHED)
    .map(({ name }) => name)
  return {
    searches: verdictOn(terms, 'Search') === true,
    textSearch: names.length > 0 ? { names, ignoresCase: true } : undefined,
    filterable,
    sortable: allowed(
      'Sort',
      simple.filter((its) => isComparable(its) || ORDERED.test(its.type)),
    ),
  }
}

/** Those of the declared abilities that the server shows, and `$search` if it shows that. */
export async function provenAbilities(
  service: Service,
  place: Place,
  url: string,
  context: DescribeContext,
): Promise<Abilities> {
  const declared = declaredAbilities(place)
  const { set, within, terms } = place
  const list = set && !within && !set.isClosed ? service.root + place.home : withoutQuery(url)
  const $top = set && service.firstPages.has(set.name) ? 2 : undefined
  const given = (options: object) => ask(service, withOptions(list, { ...options, $top }), context)
  const findsNothing = async (options: object) => (await given(options))?.length === 0

  const findTextSearch = async ({ names }: TextSearch) => {
    for (const ignoresCase of [true, false])
      if (await findsNothing({ $filter: containing({ names, ignoresCase }, NOWHERE) }))
        return { names, ignoresCase }
    return undefined
  }
  const sorts = async ({ name }: Property) => {
    const orders = ['asc', 'desc'].map((order) => given({ $orderby: `${name} ${order}` }))
    const [up, down] = await Promise.all(orders)
    const isTelling = place.type.key.length === 1 && place.type.key[0]?.alias === name
    return !!up && !!down && !(isTelling && up.length > 1 && isSameStart(up, down))
  }
  const text = declared.filterable.find(({ type }) => type === 'Edm.String')
  const ordered =
    declared.sortable.find(({ name }) => name === place.type.key[0]?.alias) ?? declared.sortable[0]
  const [searches, filters, isSorted] = await Promise.all([
    allows(terms, 'Search') && findsNothing({ $search: toPhrase(NOWHERE) }),
    !text || findsNothing({ $filter: equalTo(text, NOWHERE) }),
    ordered && sorts(ordered),
  ])
  const needsText = !searches && filters && declared.textSearch
  return {
    searches,
    textSearch: needsText ? await findTextSearch(needsText) : undefined,
    filterable: filters ? declared.filterable : [],
    sortable: isSorted ? declared.sortable : [],
  }
}

export function controlsFor(
  service: Service,
  place: Place,
  { searches, textSearch, filterable, sortable }: Abilities,
  pageUrl: string,
): ListControls {
  const filterIn = (url: string) => readFilter(optionOf(url, '$filter'), filterable, textSearch)
  const names = sortable.map(({ name }) => name)
  const sortIn = (url: string): Sort | undefined => {
    const [, name = '', order] =
      /^(\S+)(?: (asc|desc))?$/.exec(optionOf(url, '$orderby') ?? '') ?? []
    const direction = order === 'desc' ? 'descending' : 'ascending'
    return names.includes(name) ? { name, direction } : undefined
  }
  const searchIn = (url: string) => (searches ? optionOf(url, '$search') : undefined)

  return {
    canSearch: searches || !!textSearch,
    filters: filterable.map((property) => filterField(service, place, property)),
    sortable: names,
    parameters: [
      ...['$orderby', '$top', '$skip', '$count'],
      ...(searches ? ['$search'] : []),
      ...(filterIn(pageUrl).others.length === 0 ? ['$filter'] : []),
    ],
    read(url) {
      const { values, search } = filterIn(url)
      return { search: search ?? fromPhrase(searchIn(url)), filters: values, sort: sortIn(url) }
    },
    write({ search, filters, sort }, url) {
      const conditions = [
        ...filterIn(url).others,
        ...(search && !searches && textSearch ? [containing(textSearch, search)] : []),
        ...filterable
          .filter(({ name }) => getOwn(filters, name) !== undefined)
          .map((property) => equalTo(property, getOwn(filters, property.name))),
      ]
      const isSameSearch = search === fromPhrase(searchIn(url))
      const order = sort?.direction === 'descending' ? ' desc' : ''
      return withOptions(url, {
        $filter: conditions.join(' and ') || undefined,
        ...(searches && !isSameSearch && { $search: search && toPhrase(search) }),
        ...((sort ?? sortIn(url)) && { $orderby: sort && sort.name + order }),
        $skip: optionOf(url, '$skip'),
      })
    },
  }
}

/** In quotes, no word of a search is an operator. */
function toPhrase(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}

function fromPhrase(search: string | undefined): string | undefined {
  return /^"((?:[^"\\]|\\.)*)"$/s.exec(search ?? '')?.[1]?.replace(/\\(.)/gs, '$1') ?? search
}

function filterField(service: Service, place: Place, property: Property): Field {
  const { kind, options } = fieldOf(service.model, property)
  const via = navigationsOf(place.type).find((its) => foreignKeyOf(its) === property.name)
  const target = via && follow(service.model, place, undefined, via)
  return createField({
    name: property.name,
    label: labelOf(property),
    kind: kind === 'textarea' ? 'text' : kind,
    options,
    ...(target && pickerFor(service, { property: via, place: target })),
  })
}
