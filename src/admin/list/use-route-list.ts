import { signed, type ListState, type Sort } from '../../model/listing.js'
import { useList, type UseListResult } from '../../react/use-list.js'
import { useNavigation } from '../routing/navigation.js'

/** The route's list. The server's own URL holds its state, and the route what the server cannot do. */
export function useRouteList(enabled: boolean): UseListResult {
  const { route, go } = useNavigation()
  const onStateChange = (state: ListState) => {
    const { listing, resource, error } = list
    if (!listing) return
    const { search, sort } = state
    const before = route.find ?? listing.state.search
    const isRefined = !!before && !!search && search !== before
    const isGone = !!error || (!!listing.state.page && resource?.items?.length === 0)
    go(
      {
        url: listing.urlFor(state),
        find: listing.canSearch ? undefined : search,
        sort: sort && !listing.sortable.includes(sort.name) ? signed(sort) : undefined,
      },
      { replace: isRefined || isGone },
    )
  }
  const list = useList(route.url, {
    enabled,
    state: { search: route.find, ...(route.sort && { sort: parseSort(route.sort) }) },
    onStateChange,
  })
  return list
}

function parseSort(text: string): Sort {
  return { name: text.replace(/^-/, ''), direction: text[0] === '-' ? 'descending' : 'ascending' }
}
