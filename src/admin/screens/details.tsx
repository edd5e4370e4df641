import type { ReactElement } from 'react'
import { embeddedGroups } from '../../components/embedded-groups.js'
import { Scroller } from '../../components/parts/scroller.js'
import { PropList } from '../../components/prop-list.js'
import { RelLinks } from '../../components/rel-links.js'
import { ResourceTable } from '../../components/table/resource-table.js'
import type { Renderers } from '../../components/values/renderers.js'
import { urlOfValue } from '../../model/cells.js'
import { canonicalRel, PAGING_RELS, tryExpandLink, type Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { shownProperties } from '../../model/shown-properties.js'
import { useAdminMessages } from '../messages.js'
import { isPageFurniture } from '../page-furniture.js'
import { useNavigation } from '../routing/navigation.js'

interface DetailsProps {
  resource: Resource
  renderers?: Renderers
  /** What the screen links to already. */
  shownUrls?: string[]
  /** Properties that the screen stands for already. */
  isShown?: (name: string) => boolean
  /** Says so if there are no properties. */
  showsEmpty?: boolean
}

// The inspector shows these, and the screen's own controls stand for the rest.
const PLUMBING = /^(self|profile|describedby|(edit|create)-form)$|(apidocumentation|\.self)$/

/** A resource's properties, links and embedded resources, each shown once. */
export function Details({
  resource,
  renderers,
  shownUrls = [],
  isShown,
  showsEmpty = false,
}: DetailsProps): ReactElement | null {
  const messages = useAdminMessages()
  const { root } = useNavigation()
  const properties = shownProperties(resource).filter(
    ({ name, values }) =>
      !isShown?.(name) &&
      !(values.length > 0 && values.every((value) => shownUrls.includes(urlOfValue(value) ?? ''))),
  )
  const groups = embeddedGroups(resource)
  const shown = new Set([
    ...shownUrls,
    ...properties.flatMap(({ values }) => values.map(urlOfValue)),
    ...[...groups.flatMap(({ resources }) => resources), ...(resource.items ?? [])].map(
      ({ url }) => url,
    ),
    resource.url,
    root,
  ])
  const isRelated = ({ rel, href, ...link }: Link) =>
    !shown.has(href) &&
    (!!resource.items || tryExpandLink({ href, ...link }) !== resource.url) &&
    !isPageFurniture({ rel }) &&
    !PLUMBING.test(canonicalRel(rel)) &&
    !(resource.items && PAGING_RELS.includes(canonicalRel(rel)))
  const hasLinks = resource.links().some(isRelated)
  const hasProperties = properties.length > 0 || (showsEmpty && !hasLinks && groups.length === 0)
  if (!hasProperties && !hasLinks && groups.length === 0) return null

  return (
    <div data-relkit="record">
      {hasProperties && (
        <div data-relkit="card">
          <PropList
            resource={resource}
            names={[...new Set(properties.map(({ name }) => name))]}
            renderers={renderers}
          />
        </div>
      )}
      {hasLinks && (
        <section data-relkit="card" data-part="related">
          <h2>{messages.related}</h2>
          <RelLinks resource={resource} filter={isRelated} />
        </section>
      )}
      {groups.map(({ rel, label, resources }) => (
        <section key={rel} data-part="embedded">
          <h2>{label}</h2>
          <Scroller label={label}>
            <ResourceTable items={resources} />
          </Scroller>
        </section>
      ))}
    </div>
  )
}
