import { toSteps } from '../client/reads/step.js'
import type { Target } from '../client/reads/target.js'
import { viewPath } from '../client/views/view-path.js'
import type { JsonObject } from '../model/json.js'
import type { DataAt } from '../model/relations.js'
import type { Resource } from '../model/resource.js'
import { useClient } from './context.js'
import { useCacheView, type QueryState, type ViewOptions } from './use-cache-view.js'
import { isSameList, useStable } from './use-stable.js'

export interface UseRelOptions extends ViewOptions {
  /** Where the path starts. The root by default. */
  from?: Target
  /** Values for templates. On the last step, those that no template uses join the query. */
  params?: JsonObject
}

export interface UseRelResult<T = unknown> extends QueryState {
  /** The first of `resources`. */
  resource: Resource<T> | undefined
  resources: Resource<T>[]
  data: T | undefined
}

type Path = string | readonly string[]

/** Every resource at the end of a path of relations. It never follows an unsafe link. */
export function useRel<T = never, const P extends Path = Path>(
  path: P,
  options: UseRelOptions = {},
): UseRelResult<DataAt<T, P>> {
  return useRelView(path, options, false) as UseRelResult<DataAt<T, P>>
}

/** `useRel` that suspends while it loads, and throws to the nearest error boundary. */
export function useSuspenseRel<T = never, const P extends Path = Path>(
  path: P,
  options: Omit<UseRelOptions, 'enabled'> = {},
): UseRelResult<DataAt<T, P>> {
  return useRelView(path, options, true) as UseRelResult<DataAt<T, P>>
}

function useRelView(path: Path, options: UseRelOptions, suspends: boolean): UseRelResult {
  const [seen, state] = useCacheView(
    useClient(),
    {
      look: (view, depth) => viewPath(view, options.from, toSteps(path, options.params), depth),
      isReady: ({ resources }) => !!resources,
    },
    options,
    suspends,
  )
  const resources = useStable(seen.resources ?? [], isSameList)
  return { ...state, resources, resource: resources[0], data: resources[0]?.data }
}
