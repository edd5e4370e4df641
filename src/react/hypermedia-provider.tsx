import { QueryClientContext } from '@tanstack/react-query'
import {
  useContext,
  useEffect,
  useInsertionEffect,
  useMemo,
  type ReactElement,
  type ReactNode,
} from 'react'
import type { Client } from '../client/client.js'
import type { ClientOptions } from '../client/options.js'
import { Session } from '../client/session.js'
import { isEqual } from '../model/equal.js'
import {
  ClientContext,
  PresentationContext,
  toSession,
  usePresentation,
  type Provided,
} from './context.js'
import type { Messages } from './messages.js'
import type { Components } from './slots.js'
import { useIsHydrating } from './use-is-hydrating.js'
import { useStable } from './use-stable.js'

export interface HypermediaProviderProps extends ClientOptions {
  /** Used in place of the client options. With neither, the client of the provider above is. */
  client?: Client
  components?: Components
  messages?: Partial<Messages>
  /** For numbers and dates. The browser's by default. */
  locale?: string
  children?: ReactNode
}

export function HypermediaProvider({
  client: given,
  components,
  messages,
  locale,
  children,
  ...options
}: HypermediaProviderProps): ReactElement {
  const provided = useProvision(given, options)
  if (useIsHydrating()) waitForFormats(toSession(provided))
  const outer = usePresentation()
  const merged = {
    components: {
      Link: components?.Link ?? outer.components.Link,
      FieldFrame: components?.FieldFrame ?? outer.components.FieldFrame,
      values: { ...outer.components.values, ...components?.values },
      inputs: { ...outer.components.inputs, ...components?.inputs },
    },
    messages: { ...outer.messages, ...messages },
    locale: locale ?? outer.locale,
  }
  const presentation = useStable(merged, isEqual)

  const { queryClient } = provided instanceof Session ? provided.cache : provided
  // Mounting is what makes a QueryClient reload on focus and on reconnection.
  useEffect(() => {
    queryClient.mount()
    return () => queryClient.unmount()
  }, [queryClient])

  return (
    <ClientContext.Provider value={provided}>
      <PresentationContext.Provider value={presentation}>{children}</PresentationContext.Provider>
    </ClientContext.Provider>
  )
}

function useProvision(given: Client | undefined, props: ClientOptions): Provided {
  const outer = useContext(ClientContext)
  const appQueryClient = useContext(QueryClientContext)
  const options = {
    ...props,
    root: resolvableRoot(props.root),
    queryClient: props.queryClient ?? appQueryClient,
  }
  const ready = given ?? (options.root === undefined ? outer : undefined)

  const settled = useStable(options, isSameConnection)
  const provided = useMemo(() => ready ?? new Session(settled), [ready, settled])
  useInsertionEffect(() => {
    // Equal credentials stay the first object, which may hold tokens that it has renewed.
    const { auth } = typeof options.auth?.identity === 'string' ? settled : options
    if (!ready) toSession(provided).options = { ...options, auth }
  })
  return provided
}

/** React 18 cannot hydrate what follows a suspended component, so the waiting is done up here. */
function waitForFormats({ cache }: Session): void {
  const reads = cache
    .entries('resource')
    .map(({ state: { data }, queryKey }) => data && cache.resourceOf(data, queryKey[3]))
  if (reads.some((read) => read instanceof Promise)) throw Promise.all(reads)
}

/** A server cannot know what a relative root means, and renders its hooks as pending. */
function resolvableRoot(root: string | undefined): string | undefined {
  return root?.startsWith('/') && !globalThis.location
    ? `http://relative-root.invalid${root}`
    : root
}

/** Inline functions and objects are new at each render, and must not cost the cache. */
function isSameConnection(a: ClientOptions, b: ClientOptions): boolean {
  const identify = ({ root, scope, urlKey, limits, auth, headers, openapi }: ClientOptions) => ({
    root,
    scope,
    urlKey,
    limits,
    openapi,
    credentials: typeof auth?.identity === 'string' ? auth.identity : typeof auth,
    headers: [...new Headers(headers)],
  })
  return a.queryClient === b.queryClient && isEqual(identify(a), identify(b))
}
