import { createField, type Field } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { asString, getOwn, isObject, toList } from '../../../model/json.js'
import type { ListControls } from '../../../model/listing.js'
import { fieldOf } from '../../../schema/fields.js'
import { guessTitle } from '../../guesses/values.js'
import { toText } from '../../http/to-text.js'
import { typedAs } from '../../listing/controls.js'
import { EQUALS, type Collection } from '../api/collection.js'
import { isArray, itemOf, propertiesOf, typeOf } from '../api/shapes.js'
import { readSlot, within, writeSlot, type Slot } from '../api/slots.js'
import { startValueOf } from './list-link.js'
import type { Relation } from './relations.js'
import { sortingOf } from './sorting.js'

/** A slot, and how a value is spelled in it. */
interface Control {
  slot: Slot
  encode: (value: unknown) => unknown
  decode: (held: unknown) => unknown
}

/** The likeliest first. */
const SEARCH = [
  /^(filters?)?search$/,
  /^(filters?)?q$/,
  /^(text|full(text)?|global|quick)search$|^search(term|text|query|string|key(word)?|value|phrase|for)s?$/,
  /^((filters?)?(query|keywords?|term|text)|s)$/,
  /^(filters?|q)?(name|title)(i?contains|i?like|cont|search|pattern)$/,
]
/** A search that is told in these words takes an expression, and refuses plain text. */
const STRUCTURED = /\bsearch condition\b|\bJSON[- ](object|encoded|string)/i
/** These shape an answer, and do not narrow it. */
const SHAPING =
  /^filter$|^(filter)?(fields?|select|include|exclude|expand|embed|populate|projection|omit|meta|format|pretty|callback|watch|follow|stream|export|download|unpaged|paginat(e|ion).*|page(size|limit|before)|limit|skip|offset|start|before|endingbefore|totalcount|(with|include)(total)?(count|totals?)|(api|access)(key|token))$/
const PLAIN_KINDS =
  /^(text|textarea|integer|decimal|boolean|date|time|datetime|email|tel|url|choice)$/

const asItIs = (slot: Slot): Control => ({ slot, encode: (value) => value, decode: (held) => held })

/** The search, filters and sort that a collection's parameters offer. */
export function controlsFor(
  collection: Collection,
  sample: unknown,
  relations: Map<string, Relation>,
): ListControls {
  const paging: unknown[] = Object.values(collection.paging ?? {})
  const open = collection.slots.filter((slot) => !paging.includes(slot))
  const columns = Object.entries(isObject(sample) ? sample : {}).filter(
    ([, value]) => !isObject(value) && !Array.isArray(value),
  )
  const sorting = sortingOf(
    collection,
    open,
    columns.map(([name]) => name),
  )
  const free = open.filter((slot) => !sorting?.slots.includes(slot))
  const search = searchIn(collection, free)
  const filters = filtersIn(collection, free)
    .filter(({ slot }) => !search || pathOf(slot) !== pathOf(search.slot))
    .flatMap((control) => {
      const field = fieldFor(control.slot, collection, relations.get(control.slot.name))
      return field ? { ...control, field } : []
    })

  const put = (url: string, { slot, encode }: Control, value: unknown) =>
    value === undefined && slot.required
      ? url
      : writeSlot(url, slot, value === undefined ? value : encode(value))
  const take = (url: string, { slot, decode }: Control) => {
    const held = readSlot(url, slot)
    return held === undefined ? undefined : decode(held)
  }
  const { size } = collection.paging ?? {}
  return {
    canSearch: !!search,
    filters: filters.map(({ field }) => field),
    sortable: sorting?.sortable ?? [],
    parameters: [...new Set(collection.slots.map(({ parameter }) => parameter))],
    read: (url) => ({
      search: asString(search && take(url, search)),
      filters: Object.fromEntries(
        filters.map((its) => [its.field.name, typed(its.field, take(url, its))]),
      ),
      sort: sorting?.read(url),
    }),
    write(question, first) {
      let url = search ? put(first, search, question.search) : first
      for (const filter of filters)
        url = put(url, filter, getOwn(question.filters, filter.field.name))
      // A filter on the key alone would be that record's URL.
      if (size && collection.filterKey && readSlot(url, size) === undefined)
        url = writeSlot(url, size, startValueOf(collection, size))
      return sorting?.write(url, question.sort) ?? url
    },
  }
}

function searchIn(collection: Collection, slots: Slot[]): Control | undefined {
  const title = titleKeyOf(collection)
  const column = collection.takesOperators && slots.find(({ parameter }) => parameter === title)
  if (column) {
    const decode = (held: unknown) =>
      /^ilike\.\*(.*)\*$/s.exec(toText(held))?.[1]?.replace(/\\(.)/g, '$1')
    return {
      slot: column,
      encode: (text) => `ilike.*${toText(text).replace(/[%_\\]/g, '\\$&')}*`,
      decode,
    }
  }
  const texts = slots.filter(
    ({ schema, isOpen, description }) =>
      (typeOf(itemOf(schema) ?? schema) ?? 'string') === 'string' &&
      !isOpen &&
      !STRUCTURED.test(description) &&
      !schema?.keywords.enum,
  )
  const named = SEARCH.map((names) => texts.find(({ plain }) => names.test(plain))).find(Boolean)
  const isTold = ({ description, name }: Slot) =>
    /^(\S+ ){0,3}search\b/i.test(description) &&
    !/field|column|type|mode|scope|id$|in$/i.test(name) &&
    !propertiesOf(collection.member).has(name)
  const slot = collection.takesOperators ? undefined : (named ?? texts.find(isTold))
  if (slot) return asItIs(slot)

  const where = slots.find(({ isOpen, name }) => isOpen && name === 'where')
  if (!where || !title || !collection.slots.some(({ name }) => name === 'order')) return undefined
  // Of such a filter's operators, only this one means the same in every database.
  return {
    slot: within(within(where, title), 'regexp'),
    encode: (text) =>
      `/${toText(text)
        .replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')
        .replaceAll('/', '\\x2f')}/i`,
    decode: (held) =>
      /^\/(.*)\/i$/s
        .exec(toText(held))?.[1]
        ?.replace(/\\(x2f|.)/g, (_, sign: string) => (sign === 'x2f' ? '/' : sign)),
  }
}

function filtersIn(collection: Collection, slots: Slot[]): Control[] {
  const properties = propertiesOf(collection.member)
  if (collection.takesOperators) {
    const decode = (held: unknown) =>
      toText(held).startsWith(EQUALS) ? toText(held).slice(EQUALS.length) : undefined
    return slots
      .filter(({ parameter }) => properties.has(parameter))
      .map((slot) => ({
        slot: { ...slot, schema: properties.get(slot.parameter), description: '' },
        encode: (value) => EQUALS + toText(value),
        decode,
      }))
  }
  return slots.flatMap((slot) => {
    if (!slot.isOpen) return !slot.required && SHAPING.test(slot.plain) ? [] : asItIs(slot)
    const isFilter = /^(where|filters?)$/.test(slot.name)
    const scalars = isFilter ? [...collection.columns] : []
    return scalars.map(([name, schema]) => asItIs(within(slot, name, schema)))
  })
}

/** Where a slot's value goes, without the operator that may follow. */
function pathOf({ parameter, keys }: Slot): string {
  return [parameter, ...keys].join().replace(/(,regexp|\[regexp\])$/, '')
}

function fieldFor(
  slot: Slot,
  collection: Collection,
  relation: Relation | undefined,
): Field | undefined {
  const { schema, required, description } = slot
  const multiple = isArray(schema) && !collection.takesOperators
  const one = multiple ? itemOf(schema) : schema
  const name = slot.keys.length > 0 ? slot.name : slot.parameter
  const { kind, options } = one ? fieldOf(name, one, { defaults: false }) : createField({ name })
  if (/^(object|array|file)$/.test(kind) || typeOf(one) === 'object') return undefined
  const label = humanize(/^(filters?|where)[[.]/.test(name) ? name.replace(/^\w+/, '') : name)
  const field = createField({ name, label, required, help: description || undefined })
  if (relation?.optionsSource)
    return {
      ...field,
      label: relation.label,
      kind: 'relation',
      optionsSource: relation.optionsSource,
      multiple,
    }
  const plain = PLAIN_KINDS.test(kind) && kind !== 'textarea' ? kind : 'text'
  return { ...field, kind: plain, ...(options && { options, multiple }) }
}

function typed(field: Field, held: unknown): unknown {
  const values = toList(held)
    .filter((value) => !isObject(value))
    .map((value) => (typeof value === 'string' ? typedAs(field, value) : value))
  return field.multiple || values.length > 1 ? values : values[0]
}

/** The property that a member's title would come from. */
function titleKeyOf({ member }: Collection): string | undefined {
  const texts = [...propertiesOf(member)]
    .filter(([, schema]) => typeOf(schema) === 'string')
    .map(([name]) => name)
  const title = guessTitle(Object.fromEntries(texts.map((name) => [name, name])))
  return title?.split(' ').at(-1)
}
