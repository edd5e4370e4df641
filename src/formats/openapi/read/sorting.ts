import { toList } from '../../../model/json.js'
import type { Sort } from '../../../model/listing.js'
import { plainName } from '../../guesses/pages/facts.js'
import { toText } from '../../http/to-text.js'
import { DIRECTIONS, wordOf } from '../../listing/fields.js'
import type { Collection } from '../api/collection.js'
import { isArray, itemOf, keywordsOf, propertiesOf, typeOf } from '../api/shapes.js'
import { readSlot, within, writeSlot, type Slot } from '../api/slots.js'

/** The slots that take a list's order, and what each order puts in them. */
export interface Sorting {
  slots: Slot[]
  sortable: string[]
  read(url: string): Sort | undefined
  write(url: string, sort: Sort | undefined): string
}

type Values = [Slot, unknown][]
type Spell = (sort: Sort) => string

const BY = /^(sort(ing)?|order(ing)?)(by|field|key|column|property|on)?$/
const WAY =
  /^((sort|order)(by)?)?(order|dir|direction|type|mode|desc|descending|asc|ascending|reversed?)$|^sort$/
const WAY_WORD = /^(asc|desc)(ending)?$/i
/** A parameter for each property, as in `order[title]` or `orderby.title`. */
const OWN_SLOT =
  /^\$?(sort|order)(_?by)?(\[.+\]|\.(?!(by|field|dir(ection)?|order|property)$)\w+)$/i

const LIMITS = /\b(supported|valid|allowed|available|possible|one of|options are|can be)\b/i

const dashed: Spell = ({ name, direction }) => (direction === 'descending' ? `-${name}` : name)
const joined =
  (sign: string, isUpper = false): Spell =>
  (sort) =>
    sort.name + sign + (isUpper ? wordOf(sort).toUpperCase() : wordOf(sort))
const SPELLINGS = [dashed, ...[...',:_ .-'].flatMap((sign) => [joined(sign), joined(sign, true)])]

/** `columns` are the properties that the members were seen to have, for a document that omits them. */
export function sortingOf(
  collection: Collection,
  free: Slot[],
  columns: string[],
): Sorting | undefined {
  const declared = [...collection.columns.keys()]
  const all = declared.length > 0 ? declared : columns
  const own = free.flatMap((slot) => ownSlotsIn(slot, all))
  if (own.length > 0) {
    const slotFor = (sort: Sort) => own.filter(({ name }) => name === sort.name)
    return table(
      own,
      own.map(({ name }) => name),
      (sort) => slotFor(sort).map((slot) => [slot, wayIn(slot, sort)]),
    )
  }

  const [by, second] = free
    .filter((slot) => BY.test(nameOf(slot)) && !isWay(slot) && typeOf(slot.schema) !== 'integer')
    .sort((a, b) => Number(WAY.test(a.plain)) - Number(WAY.test(b.plain)))
  if (!by) return undefined
  const told = all.filter((name) => by.description.split(/\W+/).includes(name))
  const names = told.length > 0 && LIMITS.test(by.description) ? told : all
  const way = free.find(
    (slot) =>
      slot !== by &&
      WAY.test(nameOf(slot)) &&
      (isWay(slot) || slot === second || /dir/.test(slot.plain)),
  )
  const options = optionsOf(by)
  const optionFor = (text: string) =>
    options.find((its) => its.toLowerCase() === text.toLowerCase())
  if (way) {
    const offered = options.map(
      (option) => names.find((name) => optionFor(name) === option) ?? option,
    )
    return table([by, way], options.length > 0 ? offered : names, (sort) => [
      [by, optionFor(sort.name) ?? sort.name],
      [way, wayIn(way, sort)],
    ])
  }
  if (options.length === 0) {
    const spell = spellingOf(by, collection)
    return table([by], names, (sort) => [[by, spell(sort)]])
  }
  const spelled = (sort: Sort) => SPELLINGS.map((spell) => optionFor(spell(sort))).find(Boolean)
  const bare = options.map((option) => option.replace(/^[-+]|[,:_ .-](asc|desc)$/gi, ''))
  const sortable = [...new Set(bare)].filter((name) =>
    DIRECTIONS.every((direction) => spelled({ name, direction })),
  )
  return table([by], sortable, (sort) => [[by, spelled(sort)]])
}

/** An order that is an object has a key for each property. */
function ownSlotsIn(slot: Slot, columns: string[]): Slot[] {
  if (OWN_SLOT.test(slot.parameter)) return [slot]
  if (!BY.test(nameOf(slot)) || typeOf(slot.schema) !== 'object') return []
  const declared = propertiesOf(slot.schema)
  return columns
    .filter((name) => declared.size === 0 || declared.has(name))
    .map((name) => within(slot, name, declared.get(name)))
}

function table(slots: Slot[], sortable: string[], valuesFor: (sort: Sort) => Values): Sorting {
  const plain = (value: unknown) => toText(toList(value).join()).toLowerCase()
  const orders = sortable.flatMap((name) => DIRECTIONS.map((direction) => ({ name, direction })))
  const put = (url: string, values: Values) =>
    values.reduce((its, [slot, value]) => writeSlot(its, slot, value), url)
  return {
    slots,
    sortable,
    read(url) {
      const held = new Map(slots.map((slot) => [slot, plain(readSlot(url, slot))]))
      return orders.find((sort) =>
        valuesFor(sort).every(([slot, value]) => held.get(slot) === plain(value)),
      )
    },
    write(url, sort) {
      const cleared = slots
        .filter(({ required }) => !required)
        .map((slot): Values[0] => [slot, undefined])
      return put(url, [...cleared, ...(sort ? valuesFor(sort) : [])])
    },
  }
}

function nameOf({ name }: Slot): string {
  return plainName(name)
}

function optionsOf({ schema }: Slot): string[] {
  const { enum: options } = keywordsOf(isArray(schema) ? itemOf(schema) : schema)
  return toList(options).filter((option) => typeof option === 'string')
}

function isWay(slot: Slot): boolean {
  const options = optionsOf(slot)
  return (
    typeOf(slot.schema) === 'boolean' ||
    (options.length > 0 && options.every((its) => WAY_WORD.test(its)))
  )
}

function wayIn(slot: Slot, sort: Sort): string | number | boolean {
  const word = wordOf(sort)
  // Where parameters are operators, as `$sort`, the ways are MongoDB's.
  const type = typeOf(slot.schema) ?? (slot.parameter.startsWith('$') ? 'integer' : '')
  if (/^(integer|number)$/.test(type)) return word === 'asc' ? 1 : -1
  if (typeOf(slot.schema) === 'boolean')
    return (word === 'asc') === /asc/.test(slot.plain.replace('desc', ''))
  const isUpper = /\bDESC\b/.test(slot.description)
  return (
    optionsOf(slot).find((its) => its.toLowerCase().startsWith(word)) ??
    (isUpper ? word.toUpperCase() : word)
  )
}

/** How a free text asks for an order: as its example shows it, or else as its kind of API does. */
function spellingOf(slot: Slot, collection: Collection): Spell {
  const { default: usual, example, examples } = keywordsOf(slot.schema)
  const shown = [usual, example, examples, slot.description]
    .map((its) => toText(its ?? ''))
    .join(' ')
  if (collection.takesOperators) return joined('.')
  if (slot.keys.length > 0 || slot.parameter === 'filter[order]') return joined(' ', true)
  if (/minus|hyphen|dash|["'`(]-["'`)]|[\s="'`[]-[a-z]|with -/i.test(shown)) return dashed
  const [, sign, word] =
    /\w([,:.])[([{<]?(asc|desc)\b/i.exec(shown) ?? /["'`=]\w+([ _])(asc|desc)\b/i.exec(shown) ?? []
  if (sign) return joined(sign, word === word?.toUpperCase())
  if (/\bdesc\b/i.test(shown)) return joined(isArray(slot.schema) ? ',' : ':')
  const isPageable = isArray(slot.schema) && collection.paging?.size?.name === 'size'
  return isPageable ? joined(',') : dashed
}
