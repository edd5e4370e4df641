import { useEffect, useRef, useState, type ReactElement, type ReactNode } from 'react'
import type { Validation } from '../../client/descriptions/validate.js'
import { isCrossOrigin } from '../../client/transport/page.js'
import { useFormatter } from '../../components/values/format.js'
import { restoreDecimals } from '../../model/exact-number.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { useClient, useSession } from '../../react/context.js'
import { useResource } from '../../react/use-resource.js'
import { useAdminMessages } from '../messages.js'
import { useAnnounce } from '../parts/announcer.js'
import { Icon } from '../parts/icon.js'
import { useNavigation } from '../routing/navigation.js'
import { useSections } from '../use-sections.js'
import { toCurl, toReact } from './snippets.js'

const LONGEST_BODY = 100_000

/** What the server sent for the current screen, and how to get it from code. */
export default function Inspector({
  resource,
  onClose,
}: {
  resource: Resource
  onClose: () => void
}): ReactElement {
  const messages = useAdminMessages()
  const session = useSession()
  const { route } = useNavigation()
  const { current } = useSections()
  const panel = useRef<HTMLElement>(null)
  // After a deep link, the way from the root is not yet in the cache.
  useResource(current?.url, { describe: false })
  useEffect(() => {
    const opener = document.activeElement
    panel.current?.focus()
    return () => void (opener instanceof HTMLElement && opener.focus())
  }, [])

  const { response } = resource
  const headers = Object.entries(response?.headers ?? {})
  const mayBeHidden =
    isCrossOrigin(session.options.rewriteUrl?.(route.url) ?? route.url) &&
    !response?.headers['access-control-expose-headers']

  return (
    <section
      data-relkit="inspector"
      aria-label={messages.inspector}
      ref={panel}
      tabIndex={-1}
      onKeyDown={({ key }) => key === 'Escape' && onClose()}
    >
      <div data-part="header">
        <h2>{messages.inspector}</h2>
        <button type="button" data-variant="quiet" aria-label={messages.close} onClick={onClose}>
          <Icon name="close" />
        </button>
      </div>
      <p data-part="request">
        {response && <span data-relkit="badge">{response.status}</span>}{' '}
        <code>GET {response?.url ?? route.url}</code>
      </p>
      <Snippet label={messages.copyCurl} code={toCurl(session, route.url)} />
      <Snippet label={messages.copyReact} code={toReact(session, route.url)} />
      <Part title={messages.responseHeaders}>
        <pre>{headers.map(([name, value]) => `${name}: ${value}`).join('\n')}</pre>
        {mayBeHidden && <p data-relkit="note">{messages.corsHidesHeaders}</p>}
      </Part>
      <Part title={messages.schema}>
        <SchemaReport resource={resource} />
      </Part>
      <Part title={messages.responseBody}>
        <Body resource={resource} />
      </Part>
    </section>
  )
}

function Part({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <details open>
      <summary>{title}</summary>
      {children}
    </details>
  )
}

function Snippet({ label, code }: { label: string; code: string }): ReactElement {
  const messages = useAdminMessages()
  const announce = useAnnounce()
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(code)
      announce(messages.copied)
    } catch {
      announce(messages.copyRefused)
    }
  }
  return (
    <div data-part="snippet">
      <pre tabIndex={0}>{code}</pre>
      <button type="button" onClick={() => void copy()}>
        {label}
      </button>
    </div>
  )
}

function Body({ resource }: { resource: Resource }): ReactElement {
  const messages = useAdminMessages()
  const format = useFormatter()
  const { body = '', encoding, json, decimals } = internalsOf(resource).origin.source ?? {}
  if (encoding) return <p>{messages.binaryBody}</p>
  const isOneLine = json !== undefined && body.length < LONGEST_BODY && !body.trim().includes('\n')
  const text = isOneLine ? stringifyJson(restoreDecimals(json, decimals), 2) : body
  return (
    <>
      <pre>{text.slice(0, LONGEST_BODY)}</pre>
      {text.length > LONGEST_BODY && (
        <p>{messages.truncatedBody(format.number(text.length - LONGEST_BODY))}</p>
      )}
    </>
  )
}

function SchemaReport({ resource }: { resource: Resource }): ReactElement {
  const client = useClient()
  const messages = useAdminMessages()
  const [checked, setChecked] = useState<{ resource: Resource } & Validation>()
  useEffect(() => {
    client
      .validate(resource)
      .catch((error: Error) => ({
        valid: false,
        errors: [{ pointer: '', message: error.message }],
      }))
      .then((validation) => setChecked({ resource, ...validation }), undefined)
  }, [client, resource])

  const { valid, errors = [] } = checked?.resource === resource ? checked : {}
  if (!resource.schema && errors.length === 0) return <p>{messages.noSchema}</p>
  return (
    <>
      {valid && <p data-state="valid">{messages.validAgainstSchema}</p>}
      {errors.map(({ pointer, message }, index) => (
        <p key={index} data-state="invalid">
          <code>{pointer}</code> {message}
        </p>
      ))}
      {resource.schema && <pre>{stringifyJson(resource.schema.keywords, 2)}</pre>}
    </>
  )
}
