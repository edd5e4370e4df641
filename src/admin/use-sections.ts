import { useContext } from 'react'
import { labelFromUrl, labelOfLink } from '../components/labels.js'
import { isPageFurniture } from './page-furniture.js'
import { internalsOf } from '../model/lazy-resource.js'
import { canonicalRel, needsValues, tryExpandLink, type Link } from '../model/link.js'
import type { Resource } from '../model/resource.js'
import { isHttpUrl, pathOf } from '../model/url.js'
import { useHome } from './home-provider.js'
import { OverridesContext, type CollectionOverride, type Overrides } from './overrides.js'
import { useNavigation } from './routing/navigation.js'

/** A part of the API that the root links to. */
export interface Section {
  label: string
  url: string
  link: Link
  override: CollectionOverride
}

export interface Sections {
  /** The root resource, once it has loaded. */
  home: Resource | undefined
  isPending: boolean
  sections: Section[]
  /** The section that the current screen belongs to. */
  current: Section | undefined
}

const NOT_A_SECTION =
  /^(self|profile|describedby|alternate|canonical|help|item|first|prev|next|last|up|(edit|create)-form)$|apidocumentation$/

export function useSections(): Sections {
  const { route, root, isInside } = useNavigation()
  const overrides = useContext(OverridesContext)
  const { resource: home, status } = useHome()
  // Such a link may ask for every record at once.
  const isEarly = !!home && !home.describeError && !!internalsOf(home).reading.hasProvisionalLinks
  const sections =
    home && !isEarly
      ? sectionsOf(home, overrides).filter(({ url }) => isInside(url) && url !== root)
      : []
  // A record is below its list as `/books/1`, and also as `/books(1)`.
  const paths = [pathOf(route.url), pathOf(route.url).replace('(', '/')].map((its) => `${its}/`)
  const current =
    sections.find(({ url }) => url === route.url) ??
    sections
      .filter(({ url }) => pathOf(url) !== pathOf(root))
      .filter(({ url }) => paths.some((path) => path.startsWith(`${pathOf(url)}/`)))
      .sort((a, b) => pathOf(b.url).length - pathOf(a.url).length)[0]
  return { home, isPending: status === 'pending' || isEarly, sections, current }
}

/** The sections to show, under their headings. Those that have none come first. */
export function groupsOf(sections: Section[]): [heading: string, sections: Section[]][] {
  const groups = new Map<string, Section[]>([['', []]])
  for (const section of sections.filter(({ override }) => !override.hidden)) {
    const { group = '' } = section.link
    groups.set(group, [...(groups.get(group) ?? []), section])
  }
  return [...groups].filter(([, members]) => members.length > 0)
}

function sectionsOf(home: Resource, overrides: Overrides): Section[] {
  const overrideOf = (link: Link) =>
    Object.entries(overrides).find(([rel]) => home.links(rel).includes(link))?.[1] ?? {}
  const links = home
    .links()
    .filter(
      (link) =>
        !NOT_A_SECTION.test(canonicalRel(link.rel)) &&
        !isPageFurniture(link) &&
        !needsValues(link) &&
        (link.templated || isHttpUrl(link.href)),
    )
  const sections = links.flatMap((link) => {
    const url = tryExpandLink(link)
    if (url === undefined) return []
    const override = overrideOf(link)
    const sharesItsName =
      !link.title && links.some((other) => other !== link && other.rel === link.rel)
    return {
      link,
      url,
      override,
      label: override.label ?? (sharesItsName ? labelFromUrl(url) : labelOfLink(link)),
    }
  })
  return sections.filter(
    ({ url }, index) => sections.findIndex((other) => other.url === url) === index,
  )
}
