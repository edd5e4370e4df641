import { forwardRef, type HTMLAttributes, type ReactElement } from 'react'
import { humanize } from '../model/humanize.js'
import type { Link } from '../model/link.js'
import type { Resource } from '../model/resource.js'
import { useMessages } from '../react/messages.js'
import { useDescribed, useTitles } from '../react/use-enrichment.js'
import { VIEW_MESSAGES } from '../react/view-messages.js'
import { labelFromUrl } from './labels.js'
import { ErrorNotice } from './parts/error-notice.js'
import { ResourceLink } from './parts/resource-link.js'
import { Skeleton } from './parts/skeleton.js'
import { stateOf, type StateProps } from './parts/state.js'
import { TemplatedLink } from './parts/templated-link.js'

export interface RelLinksProps
  extends Omit<HTMLAttributes<HTMLDivElement>, 'resource'>, StateProps {
  /** `undefined` while it loads. */
  resource: Resource | undefined
  /** Chooses the links to show. All by default. */
  filter?: (link: Link) => boolean
}

/** A resource's links, as a list. A templated link asks for its variables. */
export const RelLinks = /* @__PURE__ */ forwardRef<HTMLDivElement, RelLinksProps>(function RelLinks(
  { resource: given, filter = () => true, error, ...props },
  ref,
) {
  const messages = useMessages(VIEW_MESSAGES)
  const links = useDescribed(given)?.links().filter(filter)
  const state = stateOf(links?.length, error)

  const counts = new Map<string, number>()
  for (const { rel } of links ?? []) counts.set(rel, (counts.get(rel) ?? 0) + 1)
  // A relation's name is label enough for its only link, and not for one of many.
  const isOneOfMany = (link: Link) => !link.templated && (counts.get(link.rel) ?? 0) > 1
  const titles = useTitles(
    (links ?? []).filter((link) => !link.title && isOneOfMany(link)).map(({ href }) => href),
  )

  return (
    <div
      data-relkit="rel-links"
      data-state={state}
      aria-busy={state === 'loading' || undefined}
      {...props}
      ref={ref}
    >
      {state === 'loading' && <Skeleton speaks />}
      {state === 'error' && error && <ErrorNotice error={error} />}
      {state === 'empty' && messages.noLinks}
      {state === 'ready' && (
        <ul>
          {links?.map((link, index) => (
            <LinkItem
              key={index}
              link={link}
              title={
                link.title ??
                (isOneOfMany(link)
                  ? (titles.get(link.href) ?? link.name ?? labelFromUrl(link.href))
                  : undefined)
              }
            />
          ))}
        </ul>
      )}
    </div>
  )
})

function LinkItem({ link, title }: { link: Link; title: string | undefined }): ReactElement {
  const { deprecated } = useMessages(VIEW_MESSAGES)
  const relation = humanize(link.rel)
  const label = title ?? relation
  return (
    <li data-rel={link.rel}>
      {link.templated ? (
        <TemplatedLink link={link} label={label} />
      ) : (
        <ResourceLink href={link.href} hrefLang={link.hreflang}>
          {label}
        </ResourceLink>
      )}{' '}
      {!label.toLowerCase().startsWith(relation.toLowerCase()) && <small>{relation}</small>}{' '}
      {link.deprecation && <small data-state="deprecated">{deprecated}</small>}
    </li>
  )
}
