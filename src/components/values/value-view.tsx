import { useContext, type ComponentType, type ReactElement, type ReactNode } from 'react'
import { isOnApi } from '../../model/api-origins.js'
import { humanize } from '../../model/humanize.js'
import type { Property } from '../../model/property.js'
import type { Resource } from '../../model/resource.js'
import { isTemplate } from '../../model/template.js'
import { textOf } from '../../model/value-text.js'
import { useOptionalSession, usePresentation } from '../../react/context.js'
import { useMessages } from '../../react/messages.js'
import type { ValueProps } from '../../react/slots.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'
import { labelFromUrl } from '../labels.js'
import { Disclosure } from '../parts/disclosure.js'
import { ResourceLink } from '../parts/resource-link.js'
import { VisuallyHidden } from '../parts/visually-hidden.js'
import { FileValue } from './file-value.js'
import { useFormatter } from './format.js'
import { HtmlValue } from './html-value.js'
import { TitlesContext } from './titles.js'

interface ValueViewProps extends ValueProps {
  /** Keeps it to one line, for a table's cell. */
  isBrief?: boolean
  /** The resources that it is shown inside of. */
  within?: Resource[]
}

const OPEN_DEPTH = 3

export function ValueView({ isBrief = false, within = [], ...props }: ValueViewProps): ReactNode {
  const { value, name, resource } = props
  const messages = useMessages(VIEW_MESSAGES)
  const format = useFormatter()
  const Custom = usePresentation().components.values?.[value.kind] as
    ComponentType<ValueProps> | undefined
  if (Custom) return <Custom {...props} />

  switch (value.kind) {
    case 'null':
      return <NoValue />
    case 'string':
      return value.value
    case 'number':
      return value.text ?? format.number(value.value, name)
    case 'boolean':
      return (
        <span data-relkit="boolean" data-state={String(value.value)}>
          {value.value ? messages.yes : messages.no}
        </span>
      )
    case 'date':
    case 'timestamp':
      return (
        <time dateTime={value.value} title={value.value}>
          {format.time(value.value)}
        </time>
      )
    case 'link':
      return <LinkValue href={value.value} title={value.title} />
    case 'resource':
      if (value.value.url !== undefined)
        return <LinkValue href={value.value.url} title={value.value.title} />
  }
  if (isBrief) return textOf(value)

  switch (value.kind) {
    case 'text':
      return <pre>{value.value}</pre>
    case 'html':
      return <HtmlValue html={value.value} base={value.base} />
    case 'file':
      return <FileValue file={value} />
    case 'list':
      return (
        <ul data-relkit="list">
          {value.value.map((item, index) => (
            <li key={index}>
              <ValueView value={item} name={name} resource={resource} within={within} />
            </li>
          ))}
        </ul>
      )
    case 'map':
      return <Members properties={value.value} resource={resource} within={within} />
    case 'resource': {
      const part = <Part resource={value.value} within={[...within, resource]} />
      return within.length < OPEN_DEPTH ? (
        part
      ) : (
        <Disclosure summary={messages.details}>{part}</Disclosure>
      )
    }
  }
}

export function NoValue(): ReactElement {
  const { noValue } = useMessages(VIEW_MESSAGES)
  return (
    <span data-relkit="no-value">
      <span aria-hidden>–</span>
      <VisuallyHidden>{noValue}</VisuallyHidden>
    </span>
  )
}

function LinkValue({ href, title }: { href: string; title: string | undefined }): ReactNode {
  const session = useOptionalSession()
  const known = useContext(TitlesContext).get(href)
  if (isTemplate(href)) return href
  // The API's own URLs are plumbing. Any other is the value itself.
  const isRelation = !!session && isOnApi(href, session.settings)
  return (
    <ResourceLink href={href}>
      {title ?? known ?? (isRelation ? labelFromUrl(href) : href)}
    </ResourceLink>
  )
}

/** A resource with no URL of its own, which can be seen nowhere but here. */
function Part({ resource, within }: { resource: Resource; within: Resource[] }): ReactElement {
  const shown = new Set(resource.properties.map(({ name }) => name))
  const related = resource
    .rels()
    .filter((rel) => !shown.has(rel))
    .map((rel): Property => ({
      name: rel,
      label: humanize(rel),
      values: [
        ...resource
          .links(rel)
          .map(({ href, title }) => ({ kind: 'link' as const, value: href, title })),
        ...resource.embedded(rel).map((value) => ({ kind: 'resource' as const, value })),
      ],
    }))
  return (
    <Members
      properties={[...resource.properties, ...related]}
      resource={resource}
      within={within}
    />
  )
}

function Members({
  properties,
  resource,
  within,
}: {
  properties: Property[]
  resource: Resource
  within: Resource[]
}): ReactElement {
  if (properties.length === 0) return <NoValue />
  return (
    <dl data-relkit="map">
      {properties.map(({ name, label, values }, row) => (
        <div key={row}>
          <dt>{label}</dt>
          {values.length === 0 && (
            <dd>
              <NoValue />
            </dd>
          )}
          {values.map((value, index) => (
            <dd key={index} data-kind={value.kind}>
              <ValueView value={value} name={name} resource={resource} within={within} />
            </dd>
          ))}
        </div>
      ))}
    </dl>
  )
}
