import type { ReactElement } from 'react'
import { humanize } from '../../model/humanize.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { useAdminMessages } from '../messages.js'
import { RouteLink } from '../routing/links.js'
import { narrows, type Search } from './search.js'

interface GivenFiltersProps {
  page: Resource
  search: Search | undefined
  /** The whole list. */
  sectionUrl: string
}

/** What a link narrowed the list by, as in `?post=7`, where no control of the toolbar shows it. */
export function GivenFilters({ page, search, sectionUrl }: GivenFiltersProps): ReactElement | null {
  const { clearFilters } = useAdminMessages()
  const queryOf = (url: string) => new URL(url).searchParams
  // What differs from page to page is paging, whatever it is called.
  const neighbours = [...page.links('prev'), ...page.links('next')].map((link) => expandLink(link))
  const given = [...queryOf(page.response?.url ?? sectionUrl)].filter(
    ([name, value]) =>
      value !== '' &&
      narrows(name) &&
      ![search?.text, ...(search?.filters ?? [])].some((field) => field?.name === name) &&
      !queryOf(sectionUrl).has(name) &&
      neighbours.every((url) => queryOf(url).getAll(name).includes(value)),
  )
  if (given.length === 0) return null
  return (
    <p data-relkit="note">
      {given.map(([name, value]) => `${humanize(name)}: ${value}`).join(', ')}
      {' · '}
      <RouteLink to={{ url: sectionUrl }}>{clearFilters}</RouteLink>
    </p>
  )
}
