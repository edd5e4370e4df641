import type { ReactElement } from 'react'
import type { Attempt } from '../../model/document-search.js'
import { useMessages } from '../../react/messages.js'
import { useNavigation } from '../routing/navigation.js'
import { SEARCH_MESSAGES } from './search-messages.js'

/** Says where the API's document was looked for, and how to name it. */
export default function NothingFound({ tried }: { tried: readonly Attempt[] }): ReactElement {
  const messages = useMessages(SEARCH_MESSAGES)
  const { root } = useNavigation()
  const reasons = {
    other: messages.triedOther,
    unreachable: messages.triedUnreachable,
    untrusted: messages.triedUntrusted,
  }
  const isRefused = tried.some(({ outcome }) => outcome === 401 || outcome === 403)
  // What was simply not there tells the least.
  const ordered = [...tried].sort((a, b) => Number(a.outcome === 404) - Number(b.outcome === 404))

  return (
    <section data-relkit="card" data-part="nothing-found">
      <h2>{messages.noDocument}</h2>
      <p>{messages.nameTheDocument}</p>
      <pre>
        <code>
          {`relkit ${root} --openapi URL-or-file\n`}
          {`<HypermediaAdmin root="${root}" openapi="URL" />`}
        </code>
      </pre>
      {isRefused && <p>{messages.documentMayBeProtected}</p>}
      <h3>{messages.placesTried}</h3>
      <ul>
        {ordered.map(({ url, outcome }, index) => (
          <li key={index}>
            <code>{url.replace(new URL('/', root).href, '/')}</code>{' '}
            {typeof outcome === 'number' ? outcome : reasons[outcome]}
          </li>
        ))}
      </ul>
    </section>
  )
}
