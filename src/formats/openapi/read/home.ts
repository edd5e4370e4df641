import { stemOf } from '../../../model/collection-names.js'
import { humanize } from '../../../model/humanize.js'
import { memberOf, once } from '../../../model/lazy.js'
import type { LinkInit } from '../../../model/link.js'
import type { Reading } from '../../../model/reading.js'
import { pathOf, resolveUrl } from '../../../model/url.js'
import { guessTitle } from '../../guesses/values.js'
import type { Api } from '../api/api.js'
import type { Collection } from '../api/collection.js'
import { recordBelow } from '../api/lists.js'
import type { Route } from '../api/routes.js'
import { addressOf } from './list-link.js'

/** Up to this many sections are found faster without headings. */
const FEW = 12
const VERSION = /^(api|rest|v\d[\w.]*)$/i

/** The root's reading with a link for each collection that it does not lead to by itself. */
export function withCollections(reading: Reading, api: Api, root: string): Reading {
  const links = once(() => {
    const own = memberOf(reading, 'links') ?? []
    const pathIn = ({ href }: LinkInit) => {
      const url = resolveUrl(href.replace(/\{[?&].*/s, ''), reading.base ?? root) ?? href
      // Behind a proxy, a server may call itself by another name.
      return pathOf(url).replace(/^\w+:\/\/[^/]*/, '')
    }
    const ledTo = new Set(
      own.filter(({ rel }) => !/^(self|first|prev|next|last)$/.test(rel)).map(pathIn),
    )
    const added = linksOf(api, new Set(own.map(({ rel }) => rel)))
    if (own.length === 0) return added
    const groups = new Map(added.map((link) => [pathIn(link), link.group]))
    // A list that the root leads to has the links to those below it.
    const lists = [...ledTo].filter((path) => groups.has(path))
    const isBelowOwn = (path: string) => lists.some((list) => path.startsWith(`${list}/`))
    return [
      ...own.map((link) => ({ group: groups.get(pathIn(link)), ...link })),
      ...added.filter((link) => !ledTo.has(pathIn(link)) && !isBelowOwn(pathIn(link))),
    ]
  })
  const title = () =>
    memberOf(reading, 'title') ?? guessTitle(memberOf(reading, 'data')) ?? api.document.title
  return { ...reading, links, title }
}

function linksOf(api: Api, taken: Set<string>): LinkInit[] {
  const collections = api
    .routes()
    .flatMap((route) => (isEntrance(api, route) && api.collectionAt(route)) || [])
  const names = namesOf(
    collections.map(({ list }) => list),
    taken,
  )
  const groups = groupsOf(collections)
  // Within a group, a name need only differ from its neighbours'.
  const short = names.map((name, index) => `${groups[index]}/${name.at(-1)}`)
  const counts = countsOf(short)

  return collections.map((collection, index) => {
    const name = names[index] ?? []
    const isClear = groups[index] !== undefined && counts.get(short[index]) === 1
    const words = isClear ? name.slice(-1) : name
    return {
      rel: name.join('/') || 'list',
      title: humanize(words.join(' ') || (collection.read.summary ?? 'list')),
      group: groups[index],
      ...addressOf(api, collection),
    }
  })
}

/** True for a route that no listed record leads to. Its variables, if it has any, are asked for. */
function isEntrance(api: Api, route: Route): boolean {
  if (!route.operation('GET') || route.isVariable) return false
  for (let above = route.parent; above && above.arity > 0; above = above.parent) {
    const { parent } = above
    const isRecord = above.isVariable && parent && recordBelow(parent) === above
    if (isRecord && api.ownerOf(above)) return false
  }
  return true
}

/** The end of each path, as much of it as tells it from the others. */
function namesOf(routes: Route[], taken: Set<string>): string[][] {
  const paths = routes.map(wordsIn)
  const ends = (path: string[]) => path.map((_, index) => path.slice(-index - 1))
  const counts = countsOf(paths.flatMap((path) => ends(path).map(String)))
  const plain = paths.map((path) => path.filter((segment) => !VERSION.test(segment)))
  const plainCounts = countsOf(plain.map(String))
  return paths.map((path, index) => {
    const own = plain[index] ?? []
    const isFree = (name: string[]) => !taken.has(name.join('/')) && !isVague(name)
    // `/api/users` is simply "users" beside `/api/admin/users`.
    if (own.length === 1 && plainCounts.get(String(own)) === 1 && isFree(own)) return own
    return ends(path).find((end) => counts.get(String(end)) === 1 && isFree(end)) ?? path
  })
}

function isVague([first = '', second]: string[]): boolean {
  return (
    !second &&
    /^(list|all|search|index|query|self|first|last|latest|next|prev|up|item|help|profile|find.*)$/i.test(
      first,
    )
  )
}

function wordsIn(route: Route | undefined): string[] {
  if (!route?.parent) return []
  return [...wordsIn(route.parent), ...(route.segment.includes('{}') ? [] : [route.segment])]
}

/** Each one's first tag, if there are many collections and the tags gather them. */
function groupsOf(collections: Collection[]): (string | undefined)[] {
  const tags = collections.map(({ read }) =>
    read.tags[0]?.replace(/[-_ ]?(controller|resource|api)$/i, ''),
  )
  const counts = countsOf(tags)
  const isUseful = collections.length > FEW && counts.size > 1 && counts.size < collections.length
  return tags.map((tag, index) => {
    const isAlone =
      counts.get(tag) === 1 && stemOf(tag ?? '') === stemOf(collections[index]?.name ?? '')
    if (!isUseful || !tag || isAlone) return undefined
    return /\s/.test(tag) ? tag : humanize(tag.replace(/[/:]/g, ' '))
  })
}

function countsOf<T>(values: T[]): Map<T | undefined, number> {
  const counts = new Map<T | undefined, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return counts
}
