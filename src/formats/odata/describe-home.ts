import type { DescribeContext, Reading } from '../../model/reading.js'
import { isRiskyLink } from '../guesses/risky-links.js'
import { labelOf } from './csdl/terms.js'
import { actionForm } from './forms.js'
import { learnPaging, pagingQueries } from './probes.js'
import { createService, loadService } from './service.js'
import { encode } from './urls/syntax.js'

/** What the service document lists. */
export interface Entry {
  link: { rel: string; href: string; title: string | undefined }
  isSet: boolean
}

/** Past this many entity sets, the rest are taken to page as these do. */
const MOST_PROBED = 8

/** Has each list's link ask for one page, and adds labels and the actions that belong to no list. */
export async function describeHome(
  reading: Reading,
  entries: Entry[],
  root: string,
  context: DescribeContext,
): Promise<Reading> {
  // Lists can be paged without `$metadata`, and each of them says what is wrong with that.
  const service = await loadService(root, context).catch(() => createService(root))
  const { model, firstPages } = service
  const sets = entries
    .filter(({ link, isSet }) => isSet && !model.sets.get(link.rel)?.isSingleton)
    .filter(({ link }) => link.href === root + encode(link.rel) && !isRiskyLink(link))
    .map(({ link }) => link.rel)
    .filter((name) => pagingQueries(service, name).length > 0)
  const probed = sets.slice(0, MOST_PROBED)
  await Promise.all(probed.map((name) => learnPaging(service, name, context)))

  const queries = new Map(probed.map((name) => [name, firstPages.get(name)]))
  // A set that could not be read says nothing of the others.
  const proven = [...queries.values()].filter((query) => query !== undefined)
  for (const name of proven.length * 2 > probed.length ? sets.slice(MOST_PROBED) : []) {
    const [best, plainest = best] = pagingQueries(service, name)
    queries.set(name, proven.every((query) => query === best) ? best : plainest)
  }

  return {
    ...reading,
    hasProvisionalLinks: false,
    links: entries.map(({ link: { rel, href, title } }) => {
      const set = model.sets.get(rel)
      const label = set?.terms['Common.Label'] ? labelOf(set) : undefined
      return { rel, href: href + (queries.get(rel) ?? ''), title: title ?? label }
    }),
    forms: model
      .actions()
      .filter(({ binding }) => !binding)
      .map((action) => actionForm(service, action, root + encode(action.segment))),
  }
}
