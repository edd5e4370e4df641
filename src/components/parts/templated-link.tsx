import { useRef, useState, type ReactElement } from 'react'
import { humanize } from '../../model/humanize.js'
import { needsValues, tryExpandLink, type Link } from '../../model/link.js'
import { templateVariables } from '../../model/template.js'
import { useMessages } from '../../react/messages.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'
import { ResourceLink } from './resource-link.js'

/** Asks for a template's variables, and links to its expansion. */
export function TemplatedLink({ link, label }: { link: Link; label: string }): ReactElement {
  const messages = useMessages(VIEW_MESSAGES)
  const container = useRef<HTMLDetailsElement>(null)
  const [values, setValues] = useState<Record<string, string | undefined>>({})
  const href = hrefOf(link, values)

  return (
    <details data-relkit="templated-link" ref={container}>
      <summary>{label}</summary>
      {templateVariables(link.href).map(({ name, required }) => (
        <label key={name}>
          {humanize(name)}
          <input
            name={name}
            required={required}
            defaultValue={String(link.defaults?.[name] ?? '')}
            onChange={({ target }) => setValues({ ...values, [name]: target.value || undefined })}
            onKeyDown={({ key }) =>
              key === 'Enter' && container.current?.querySelector('a')?.click()
            }
          />
        </label>
      ))}
      {href === undefined ? (
        <button type="button" disabled>
          {messages.open}
        </button>
      ) : (
        <ResourceLink href={href} data-variant="plain">
          {messages.open}
        </ResourceLink>
      )}
    </details>
  )
}

function hrefOf(link: Link, values: Record<string, string | undefined>): string | undefined {
  const filled = { ...link, defaults: { ...link.defaults, ...values } }
  // Half a host name is not a URL yet.
  return needsValues(filled) ? undefined : tryExpandLink(filled)
}
