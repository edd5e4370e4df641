import { withoutUndefined } from '../../model/json.js'
import { originOf } from '../../model/url.js'

/** A screen of the admin. */
export interface Route {
  /** The resource that it shows. */
  url: string
  /** The name of the resource's form that it shows. */
  form?: string
  /** `map` for the API map. */
  view?: string
  /** A column that the loaded rows are sorted by, after a `-` if descending. */
  sort?: string
  /** Text that the loaded rows are filtered by. */
  find?: string
}

const STATE_KEYS = ['form', 'view', 'sort', 'find'] as const

/**
 * A location mirrors the API's own path, as in `/books/?page=2`, so that the query stays the
 * server's. The admin's own state goes in a first segment: `/~form=edit/books/7/`.
 */
export function toLocation({ url, ...rest }: Route, root: string): string {
  const { origin, pathname, search } = new URL(url)
  const own = withoutUndefined({ ...rest, origin: origin === originOf(root) ? undefined : origin })
  const state = String(
    new URLSearchParams(
      Object.entries(own).filter((entry): entry is [string, string] => !!entry[1]),
    ),
  )
  const path = pathname + search
  if (state === '' && url === root) return '/'
  return state !== '' || path === '/' || path.startsWith('/~') ? `/~${state}${path}` : path
}

/** A location that names an origin outside `origins` leads home. */
export function toRoute(location: string, root: string, origins: string[]): Route {
  const [, encoded, path = '/'] = /^(?:\/~([^/]*))?(\/.*)?$/s.exec(location) ?? []
  const state = new URLSearchParams(encoded)
  const origin = state.get('origin') ?? originOf(root)
  if ((encoded === undefined && path === '/') || !origins.includes(origin)) return { url: root }
  const route: Route = { url: new URL(origin + path).href }
  for (const key of STATE_KEYS) route[key] = state.get(key) ?? undefined
  return route
}
