import type { ReactElement } from 'react'
import { isHttpUrl } from '../../model/url.js'
import { usePresentation } from '../../react/context.js'
import type { LinkProps } from '../../react/slots.js'

/** A link that the server gave. One that could run a script, such as `javascript:`, is only text. */
export function ResourceLink({ href, ...props }: LinkProps): ReactElement {
  const { Link = 'a' } = usePresentation().components
  if (isHttpUrl(href)) return <Link href={href} {...props} />
  if (/^(mailto|tel):/i.test(href)) return <a href={href} {...props} />
  return <span>{props.children}</span>
}
