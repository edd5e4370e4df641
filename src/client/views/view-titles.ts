import { isRiskyLink } from '../../formats/guesses/risky-links.js'
import { isOnApi } from '../../model/api-origins.js'
import { expandLink, needsValues } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { parentPathOf, pathOf } from '../../model/url.js'
import { contentsOf } from '../cache/contents.js'
import { locate } from '../reads/target.js'
import type { CacheView } from './cache-view.js'

const PAGES_PER_LIST = 3
const SINGLE_LOADS = 6

/**
 * The titles of linked records, for far fewer requests than links: first from the list that the
 * root gives for them, then one by one for a few. `hrefs` has one entry for each place shown.
 */
export function viewTitles(view: CacheView, hrefs: string[]): Map<string, string> {
  const { api, cache, settings } = view.session
  const titles = new Map<string, string>()
  if (!settings.root) return titles
  const wanted = [...new Set(hrefs)].filter(
    (href) =>
      isOnApi(href, settings) && !isRiskyLink({ rel: '', href }) && !api.finder?.mayAct(href),
  )
  const lists = listsOfRoot(view, settings.root)
  const leftOver: string[] = []

  for (const href of wanted) {
    const list = lists.get(parentPathOf(href))
    // An entry of its own is read through the view, so that the title follows an edit.
    const own = cache.state(href)?.data && view.read(href).resource
    const found = own ?? (list === undefined ? undefined : findInList(view, list, href))
    if (found === 'pending') continue
    if (found) {
      if (found.title) titles.set(href, found.title)
    } else if (list || hrefs.indexOf(href) !== hrefs.lastIndexOf(href)) {
      // A link that is in no list is loaded only if rows share it, as they do a related record.
      leftOver.push(href)
    }
  }
  for (const href of leftOver.length <= SINGLE_LOADS ? leftOver : []) {
    const title = view.read(href).resource?.title
    if (title) titles.set(href, title)
  }
  return titles
}

function listsOfRoot(view: CacheView, root: string): Map<string, string> {
  const { cache, descriptions } = view.session
  const home = cache.peek(root)
  const links = home ? (descriptions.peek(home, 'advertised') ?? home).links() : []
  const urls = links
    .filter((link) => !isRiskyLink(link) && !needsValues(link))
    .map((link) => expandLink(link))
  return new Map(
    urls.filter((url) => pathOf(url) !== pathOf(root)).map((url) => [pathOf(url), url]),
  )
}

function findInList(view: CacheView, first: string, href: string) {
  let url: string | undefined = first
  for (let count = 0; url && count < PAGES_PER_LIST; count++) {
    const { resource: read, error } = view.read(url)
    // Members with no link of their own may get one from a description.
    const isNameless = read?.items?.[0] && read.items[0].url === undefined
    const page: Resource | undefined = isNameless ? view.awaitDescribed(read, 'links') : read
    if (!page) return error ? undefined : 'pending'
    const member = contentsOf(page).get(href)
    if (member) return member
    const next = page.link('next')
    url = next && locate(view.session, next)
  }
  return undefined
}
