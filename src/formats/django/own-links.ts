import type { Resource } from '../../model/resource.js'
import { queryOf, withQuery, withoutParameters } from '../../model/url.js'

/**
 * True if a root builds these links from the request that it gets, so that they name the server
 * that answered. Django's `reverse` does, and shows it by carrying `format` over to each.
 */
export async function buildsOwnLinks(
  root: string,
  links: string[],
  look: (url: string) => Promise<Resource>,
): Promise<boolean> {
  const answer = await look(withQuery(root, [['format', 'json']]))
  const built = answer
    .links()
    .filter(({ href }) => queryOf(href).get('format') === 'json')
    .map(({ href }) => withoutParameters(href, ['format']))
  return links.every((link) => built.includes(link))
}
