import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, parentPathOf, pathOf } from '../../model/url.js'
import { withLinkedForms } from './linked-forms.js'
import { associationLink, localName, namesItsKind } from './repository/entity.js'

export async function describeHal(reading: Reading, context: DescribeContext): Promise<Reading> {
  const { resource, probe } = context
  if (resource.link('create-form') ?? resource.link('edit-form'))
    return withLinkedForms(reading, context)
  const { url, items } = resource
  if (!probe || !url || !isHttpUrl(url) || !mayBeOfRepository(resource, url)) return reading
  const { describeList, describeRecord } = await import('./repository/describe.js')
  return (items ? describeList : describeRecord)(reading, context, url)
}

/** A repository, such as Spring Data REST serves, shows in how its documents link. */
function mayBeOfRepository(resource: Resource, url: string): boolean {
  const links = resource.links()
  if (resource.items) {
    const hasSearches = resource.link('search')?.href === `${pathOf(url)}/search`
    return hasSearches || !!resource.link('profile') || parentPathOf(url).endsWith('/search')
  }
  const hasAssociation = links.some(({ rel }) => associationLink(links, localName(rel)))
  // An entry page links to what is below it too.
  return namesItsKind(links) || (hasAssociation && resource.properties.length > 0)
}
