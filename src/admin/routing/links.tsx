import type { AnchorHTMLAttributes, MouseEvent, ReactElement } from 'react'
import { withoutFragment } from '../../model/url.js'
import type { LinkProps } from '../../react/slots.js'
import { useNavigation } from './navigation.js'
import type { Route } from './route.js'

export function RouteLink({
  to,
  onClick,
  ...props
}: { to: Route } & AnchorHTMLAttributes<HTMLAnchorElement>): ReactElement {
  const { go, hrefOf } = useNavigation()
  const follow = (event: MouseEvent<HTMLAnchorElement>) => {
    onClick?.(event)
    const opensElsewhere = event.metaKey || event.ctrlKey || event.shiftKey || event.altKey
    if (opensElsewhere || event.defaultPrevented) return
    event.preventDefault()
    go(to)
  }
  return <a {...props} href={hrefOf(to)} onClick={follow} />
}

/** The kit's link within the admin: the API's resources open here, and all else in a new tab. */
export function AdminLink({ href, ...props }: LinkProps): ReactElement {
  const { isInside } = useNavigation()
  if (isInside(href)) return <RouteLink {...props} to={{ url: withoutFragment(href) }} />
  return <a {...props} href={href} target="_blank" rel="noopener noreferrer" />
}
