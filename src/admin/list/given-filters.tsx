import type { ReactElement } from 'react'
import { givenFilters } from '../../model/given-filters.js'
import { humanize } from '../../model/humanize.js'
import type { Resource } from '../../model/resource.js'
import { useAdminMessages } from '../messages.js'
import { RouteLink } from '../routing/links.js'

interface GivenFiltersProps {
  page: Resource
  /** The whole list. */
  sectionUrl: string
}

/** What a link narrowed the list by, as in `?post=7`, where no control of the toolbar shows it. */
export function GivenFilters({ page, sectionUrl }: GivenFiltersProps): ReactElement | null {
  const { clearFilters } = useAdminMessages()
  const given = givenFilters(page, sectionUrl)
  if (given.length === 0) return null
  return (
    <p data-relkit="note">
      {given.map(([name, value]) => `${humanize(name)}: ${value}`).join(', ')}
      {' · '}
      <RouteLink to={{ url: sectionUrl }}>{clearFilters}</RouteLink>
    </p>
  )
}
