import type { Client } from '../../client/client.js'
import { collectionNames, wordsOf } from '../../model/collection-names.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf, withoutQuery } from '../../model/url.js'

/** The URL of the collection that a relation points into, where the server does not name it. */
export async function findCollection(
  client: Client,
  name: string,
  current: string | undefined,
): Promise<string | undefined> {
  const load = (url?: string): Promise<Resource | undefined> =>
    client.get(url).catch(() => undefined)
  const root = await load()
  const links = (root?.links() ?? []).flatMap((link) => {
    try {
      return { words: wordsOf(link.rel), url: expandLink(link) }
    } catch {
      return []
    }
  })

  if (current) {
    const parent = parentPathOf(current)
    const listed = links.find(({ url }) => pathOf(url) === parent)
    if (listed) return listed.url
    const member = await load(current)
    const declared = member?.link('collection')
    if (declared) return expandLink(declared)
    // An association such as `/books/1/author` leads to the member's own URL.
    const own = member?.url ?? current
    const above = parentPathOf(own) + (withoutQuery(own).endsWith('/') ? '/' : '')
    if (member && !member.items && (await load(above))?.items) return above
  }
  return collectionNames(name).flatMap((its) => links.filter(({ words }) => words === its))[0]?.url
}
