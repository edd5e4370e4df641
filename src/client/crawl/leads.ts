import { isRiskyLink } from '../../formats/guesses/risky-links.js'
import { canonicalRel, expandLink, needsValues, type Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, resolveUrl, withoutFragment } from '../../model/url.js'

/** A way from one document to another. */
export interface Lead {
  url: string
  /** The relations on the way: several, if it starts inside an embedded resource. */
  rels: string[]
  title?: string
  /** The embedded resource whose self link this is. */
  copy?: Resource
  /** True for a template expanded without values, which the server may rightly refuse. */
  isBare?: boolean
  isRisky: boolean
}

/** Every lead in a document, its embedded resources included, outermost first. */
export function leadsIn(document: Resource): Lead[] {
  const leads: Lead[] = []
  const add = (href: string | undefined, lead: Omit<Lead, 'url' | 'isRisky'>) => {
    const url = href && resolveUrl(href)
    if (!url || !isHttpUrl(url)) return
    const isRisky = isRiskyLink({ rel: lead.rels.at(-1) ?? '', href: url })
    leads.push({ ...lead, url: withoutFragment(url), isRisky })
  }

  const holders = new Map<Resource, string[]>([[document, []]])
  const entered = new Set([document.url])
  add(document.url, { rels: ['self'] })
  for (const [holder, path] of holders) {
    for (const link of holder.links()) {
      if (canonicalRel(link.rel) === 'self') continue
      add(hrefOf(link), { rels: [...path, link.rel], title: link.title, isBare: link.templated })
    }
    for (const [copy, rel] of embeddedIn(holder)) {
      const rels = [...path, rel]
      // A fragment names a part of a document, which cannot be compared with the whole.
      add(copy.url, { rels, copy: copy.url?.includes('#') ? undefined : copy })
      // Entering each URL once ends cycles.
      if (holders.has(copy) || (copy.url !== undefined && entered.has(copy.url))) continue
      entered.add(copy.url)
      holders.set(copy, rels)
    }
  }
  return leads
}

function embeddedIn(holder: Resource): Map<Resource, string> {
  const rels = new Map((holder.items ?? []).map((item) => [item, 'item']))
  for (const rel of holder.rels()) for (const copy of holder.embedded(rel)) rels.set(copy, rel)
  return rels
}

function hrefOf(link: Link): string | undefined {
  if (!link.templated) return link.href
  try {
    return needsValues(link) ? undefined : expandLink(link)
  } catch {
    return undefined
  }
}
