import type { Target } from '../client/reads/target.js'
import { viewResource } from '../client/views/view-resource.js'
import type { MemberOf } from '../model/relations.js'
import type { Resource } from '../model/resource.js'
import { useSession } from './context.js'
import { useCacheView, type QueryState, type ViewOptions } from './use-cache-view.js'

interface Loaded<T, Member> {
  resource: Resource<T, Member>
  data: T
}

/** `Found` is there on success, and may be after an error in a refresh. */
export type Result<Found> = QueryState &
  (
    | ({ status: 'success' } & Found)
    | ({ status: 'pending' | 'error' } & { [Key in keyof Found]: Found[Key] | undefined })
  )

export type UseResourceResult<T = unknown, Member = unknown> = Result<Loaded<T, Member>>

/** The resource at a target, or the root. An embedded copy stands in while the full one loads. */
export function useResource<T = unknown>(
  target?: Target,
  options: ViewOptions = {},
): UseResourceResult<T, MemberOf<T>> {
  return useResourceView(target, options, false) as UseResourceResult<T, MemberOf<T>>
}

/** `useResource` that suspends while it loads, and throws to the nearest error boundary. */
export function useSuspenseResource<T = unknown>(
  target?: Target,
  options: Omit<ViewOptions, 'enabled'> = {},
): QueryState & Loaded<T, MemberOf<T>> {
  return useResourceView(target, options, true) as QueryState & Loaded<T, MemberOf<T>>
}

function useResourceView(target: Target | undefined, options: ViewOptions, suspends: boolean) {
  const [{ resource }, state] = useCacheView(
    useSession(),
    {
      look: (view, depth) => viewResource(view, target, depth),
      isReady: (seen) => !!seen.resource,
    },
    options,
    suspends,
  )
  return { ...state, resource, data: resource?.data }
}
