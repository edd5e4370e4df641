import { useEffect, useMemo, useState } from 'react'

/** An application's router, as far as the admin needs one. Locations are paths such as `/books/7`. */
export interface Router {
  location: string
  navigate: (location: string, options: { replace: boolean }) => void
  /** The `href` of a link to a location. */
  href: (location: string) => string
}

/** `hash` keeps the screen in the URL's fragment, and `memory` nowhere. */
export type Routing = 'hash' | 'memory' | Router

const hashHref = (location: string) => `#${location}`
const hashLocation = () =>
  window.location.hash.startsWith('#/') ? window.location.hash.slice(1) : '/'

/** `mayLeave` is asked when the browser's own buttons change the hash. */
export function useRouting(
  routing: Routing,
  isHydrating: boolean,
  mayLeave: () => boolean,
): Router {
  const usesHash = routing === 'hash'
  // A server cannot see the hash, so hydration starts at home.
  const [visited, setVisited] = useState<string>()
  const location = visited ?? (usesHash && !isHydrating ? hashLocation() : '/')

  useEffect(() => {
    if (!usesHash) return
    const follow = () => {
      if (hashLocation() === location) return
      if (mayLeave()) setVisited(hashLocation())
      else history.pushState(history.state, '', hashHref(location))
    }
    addEventListener('hashchange', follow)
    return () => removeEventListener('hashchange', follow)
  }, [usesHash, location, mayLeave])

  const own = useMemo<Router>(
    () => ({
      location,
      href: hashHref,
      navigate(next, { replace }) {
        const url = window.location.href.replace(/#.*/s, '') + hashHref(next)
        if (usesHash)
          history[replace || next === location ? 'replaceState' : 'pushState'](
            history.state,
            '',
            url,
          )
        setVisited(usesHash ? hashLocation() : next)
      },
    }),
    [usesHash, location],
  )
  return typeof routing === 'string' ? own : routing
}
