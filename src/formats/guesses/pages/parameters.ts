import { asCount, plainName, SIZE, type Fact, type PageFacts } from './facts.js'

export type Kind = 'number' | 'offset' | 'cursor'
type Parameter = [name: string, value: string]

/** The parameters by which a URL asks for a page. */
export type Asked = Partial<Record<Kind | 'size', Parameter>>

const NUMBER = /^(pagination)?(page|currentpage|paged|page(number|num|no|index))$/
const OFFSET = /^(page|pagination|filter)?(offset|skip)$|^paginationstart$/
const CURSOR =
  /^((next|start|page|pagination)?cursor|(next|page|nextpage|pagination|continuation)token|(page|starting)?after|next|marker|bookmark|continue|continuation)$/
const DATE = /^\d{4}-\d\d-\d\d/

export function askedBy(query: Parameter[], facts: PageFacts): Asked {
  const find = (test: (name: string, value: string) => boolean) =>
    query.find(([name, value]) => value !== '' && test(plainName(name), value))
  const isCount = (value: string) => asCount(value) !== undefined
  // A `start` may be a filter, unless the page gives it back as its place.
  const isOffset = (name: string, value: string) =>
    OFFSET.test(name) || (/^start(at|index)?$/.test(name) && facts.offset?.value === Number(value))
  return {
    number: find((name, value) => NUMBER.test(name) && isCount(value)),
    offset: find((name, value) => isOffset(name, value) && isCount(value)),
    size: find((name, value) => SIZE.test(name.replace(/^pagination/, '')) && isCount(value)),
    cursor: find(
      (name, value) =>
        !DATE.test(value) && (CURSOR.test(name) || (name === 'offset' && !isCount(value))),
    ),
  }
}

/** What servers call the parameter that they give back as this fact, the likeliest first. */
export function likelyNames(kind: Kind, fact: Fact<unknown> | undefined): string[] {
  const key = fact?.key
  const grouped = fact?.group?.startsWith('pag') ? `${fact.group}[${key}]` : undefined
  const names = {
    number: ['page', grouped, key === 'number' ? undefined : key, 'page[number]'],
    offset: [key ?? 'skip', key === 'skip' ? '$skip' : 'offset', grouped, 'page[offset]'],
    cursor: [
      withoutNext(key),
      key,
      'cursor',
      'after',
      'start_cursor',
      'page[cursor]',
      'page[after]',
      key?.endsWith('_token') ? 'pagination_token' : undefined,
    ],
  }[kind]
  return [...new Set(names.flatMap((name) => name || []))]
}

/** `nextPageToken` is sent as `pageToken`. */
function withoutNext(key = ''): string {
  return key.replace(/^next[-_]?(.?)/i, (_, initial: string) => initial.toLowerCase())
}
