import { toSteps } from '../client/reads/step.js'
import type { Target } from '../client/reads/target.js'
import { viewPath } from '../client/views/view-path.js'
import type { JsonObject } from '../model/json.js'
import type { DataAt, MemberOf } from '../model/relations.js'
import type { Resource } from '../model/resource.js'
import { useSession } from './context.js'
import { useCacheView, type QueryState, type ViewOptions } from './use-cache-view.js'
import { isSameList, useStable } from './use-stable.js'

export interface UseRelOptions<Params extends object = JsonObject> extends ViewOptions {
  /** Where the path starts. The root by default. */
  from?: Target
  /** Values for templates. On the last step, those that no template uses join the query. */
  params?: Params
}

export interface UseRelResult<T = unknown, Member = unknown> extends QueryState {
  /** The first of `resources`. */
  resource: Resource<T, Member> | undefined
  resources: Resource<T, Member>[]
  data: T | undefined
}

type ResultOf<Data> = UseRelResult<Data, MemberOf<Data>>
type Path = string | readonly string[]

/** Every resource at the end of a path of relations. It never follows an unsafe link. */
export function useRel<T = never, const P extends Path = Path>(
  path: P,
  options: UseRelOptions<object> = {},
): ResultOf<DataAt<T, P>> {
  return useRelView(path, options, false) as ResultOf<DataAt<T, P>>
}

/** `useRel` that suspends while it loads, and throws to the nearest error boundary. */
export function useSuspenseRel<T = never, const P extends Path = Path>(
  path: P,
  options: Omit<UseRelOptions<object>, 'enabled'> = {},
): ResultOf<DataAt<T, P>> {
  return useRelView(path, options, true) as ResultOf<DataAt<T, P>>
}

function useRelView(path: Path, options: UseRelOptions<object>, suspends: boolean): UseRelResult {
  const [seen, state] = useCacheView(
    useSession(),
    {
      look: (view, depth) =>
        viewPath(view, options.from, toSteps(path, options.params as JsonObject), depth),
      isReady: ({ resources }) => !!resources,
    },
    options,
    suspends,
  )
  const resources = useStable(seen.resources ?? [], isSameList)
  return { ...state, resources, resource: resources[0], data: resources[0]?.data }
}
