import { isObject } from '../../model/json.js'
import { memberOf, once } from '../../model/lazy.js'
import type { Reading, ReadSettings } from '../../model/reading.js'
import { findTotal } from '../guesses/paging.js'
import { findItemsKey } from '../json/envelope.js'
import { findLinks } from '../json/links.js'
import { isControlKey } from './data.js'

/** Many APIs borrow only `_links`, and keep their lists and `*_url` properties as in plain JSON. */
export function withPlainJson(reading: Reading, node: unknown, settings: ReadSettings): Reading {
  if (Array.isArray(node)) {
    const loosen = (item: Reading, index: number) => withPlainJson(item, node[index], settings)
    return { ...reading, items: once(() => memberOf(reading, 'items')?.map(loosen)) }
  }
  if (!isObject(node) || node._embedded) return reading
  const pick = (isWanted: (key: string) => boolean) =>
    Object.fromEntries(Object.entries(node).filter(([key]) => isWanted(key)))

  const itemsKey = once(() =>
    memberOf(reading, 'items')?.length
      ? undefined
      : findItemsKey(
          pick((key) => !isControlKey(key)),
          settings.urlKey,
        ),
  )
  /** Beside `_links` alone, a list is a record's unless it has a total or its members have links. */
  const members = once(() => {
    const key = itemsKey()
    const list = key === undefined ? [] : (node[key] as unknown[])
    const isPage = findTotal(node) !== undefined || (isObject(list[0]) && '_links' in list[0])
    if (key === undefined || !isPage) return undefined
    return list.map((member, index) =>
      withPlainJson(reading.at?.([key, String(index)]) ?? { data: member }, member, settings),
    )
  })
  return {
    ...reading,
    links() {
      const own = memberOf(reading, 'links') ?? []
      const plain = findLinks(
        pick((key) => key.endsWith('_url')),
        settings,
      )
      return [...own, ...plain.filter(({ rel }) => !own.some((link) => link.rel === rel))]
    },
    items: () => members() ?? memberOf(reading, 'items'),
    total: () => (members() ? findTotal(node) : memberOf(reading, 'total')),
    unlisted: () => (members() ? [itemsKey() as string] : []),
  }
}
