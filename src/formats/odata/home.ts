import { asString, getOwn } from '../../model/json.js'
import type { Reading, Source } from '../../model/reading.js'
import { isRespelling, pathOf, resolveUrl } from '../../model/url.js'
import type { Entry } from './describe-home.js'
import { encode } from './urls/syntax.js'

/** The service document: a link for each entity set and singleton. A function is no link. */
export function readHome(members: unknown[], source: Source): Reading {
  const root = `${pathOf(source.url)}/`
  const entries = members.flatMap((member): Entry | [] => {
    const [name, url, title, kind = 'EntitySet'] = ['name', 'url', 'title', 'kind'].map((key) =>
      asString(getOwn(member, key)),
    )
    const rel = name ?? url ?? ''
    const given = resolveUrl(url ?? encode(rel), root)
    if (!given || !/^(EntitySet|Singleton|ServiceDocument)$/.test(kind)) return []
    // A server behind a proxy may call itself by another name.
    const href = isRespelling(given, root + encode(rel)) ? root + encode(rel) : given
    return { link: { rel, href, title }, isSet: kind === 'EntitySet' }
  })
  return {
    data: source.json,
    properties: [],
    links: entries.map(({ link }) => link),
    hasProvisionalLinks: true,
    formsAreComplete: true,
    describe: async (reading, context) =>
      (await import('./describe.js')).describeHome(reading, entries, root, context),
  }
}
