import { LimitError } from '../../model/errors/limit-error.js'
import { once } from '../../model/lazy.js'
import type { Source } from '../../model/reading.js'
import { resolveUrl } from '../../model/url.js'
import { fromXhtml } from './markup.js'
import { find, findAll, is, type Element, type Parse } from './tree.js'

/** What all the resources of one document share. */
export interface Page {
  source: Source
  root: Element
  /** What references resolve against: the first `<base>`, else the page's own URL. */
  base: string
  /** The absolute form of a reference, or the reference itself if it is no URL. */
  resolve: (reference: string) => string
  byId: (id: string) => Element | undefined
}

export function parsePage(source: Source, parse: Parse): Page {
  const { body, mediaType, url, settings } = source
  const root = parse(mediaType.endsWith('xml') ? fromXhtml(body) : body, settings.limits.depth)
  if (!root) throw new LimitError(url, 'depth', settings.limits.depth)

  const declared = find(root, (element) => is(element, 'base') && element.attributes.has('href'))
  const resolved = declared && resolveUrl(declared.attributes.get('href') ?? '', url)
  const base = resolved && !/^(data|javascript):/.test(resolved) ? resolved : url
  const ids = once(() => {
    const identified = findAll(root, ({ attributes }) => !!attributes.get('id'))
    // Reversed, so that the first with an id keeps it.
    return new Map(identified.reverse().map((element) => [element.attributes.get('id'), element]))
  })
  return {
    source,
    root,
    base,
    resolve: (reference) => resolveUrl(reference, base) ?? reference,
    byId: (id) => ids().get(id),
  }
}
