import { forwardRef, useState, type HTMLAttributes, type ReactElement } from 'react'
import type { Target } from '../client/reads/target.js'
import type { Form } from '../model/form.js'
import type { Resource } from '../model/resource.js'
import { useMessages } from '../react/messages.js'
import { useCollection } from '../react/use-collection.js'
import { useResource } from '../react/use-resource.js'
import { VIEW_MESSAGES } from '../react/view-messages.js'
import { embeddedGroups } from './embedded-groups.js'
import { AutoForm } from './form/index.js'
import { labelOfResource } from './labels.js'
import { ErrorNotice } from './parts/error-notice.js'
import { Scroller } from './parts/scroller.js'
import { stateOf, type StateProps } from './parts/state.js'
import { PropList } from './prop-list.js'
import { RelLinks } from './rel-links.js'
import { ResourceTable } from './table/resource-table.js'
import type { Renderers } from './values/renderers.js'

export interface ResourceViewProps
  extends Omit<HTMLAttributes<HTMLElement>, 'resource'>, StateProps {
  /** A resource, or a URL or link to load one from. `undefined` while it loads. */
  resource: Target | undefined
  renderers?: Renderers
}

/** All of a resource: its properties, members, embedded resources, links and forms, kept current. */
export const ResourceView = /* @__PURE__ */ forwardRef<HTMLElement, ResourceViewProps>(
  function ResourceView({ resource: target, renderers, error: given, children, ...props }, ref) {
    const messages = useMessages(VIEW_MESSAGES)
    const { resource, refetch, ...query } = useResource(target, {
      enabled: target !== undefined,
      describe: true,
    })
    const error = query.error ?? given
    const size =
      resource &&
      resource.properties.length +
        resource.rels().length +
        resource.forms().length +
        (resource.items ? 1 : 0)
    const state = stateOf(size, error)

    return (
      <article data-relkit="resource-view" data-state={state} {...props} ref={ref}>
        {resource && <h2>{labelOfResource(resource) ?? messages.untitled}</h2>}
        {error && <ErrorNotice error={error} onRetry={query.error ? refetch : undefined} />}
        {(state === 'loading' || state === 'empty' || !!resource?.properties.length) && (
          <PropList resource={resource} renderers={renderers} />
        )}
        {resource?.items && <Members collection={resource} renderers={renderers} />}
        {resource &&
          embeddedGroups(resource).map(({ rel, label, resources }) => (
            <section key={rel}>
              <h3>{label}</h3>
              <Scroller label={label}>
                <ResourceTable items={resources} />
              </Scroller>
            </section>
          ))}
        {!!resource?.links().length && (
          <section>
            <h3>{messages.links}</h3>
            <RelLinks resource={resource} />
          </section>
        )}
        {resource?.forms().map((form, index) => (
          <FormSection key={`${resource.url} ${form.name} ${index}`} form={form} />
        ))}
        {children}
      </article>
    )
  },
)

function Members({
  collection,
  renderers,
}: {
  collection: Resource
  renderers: Renderers | undefined
}): ReactElement {
  const messages = useMessages(VIEW_MESSAGES)
  const { items, hasNext, isLoadingNext, loadNext, error } = useCollection(collection)
  return (
    <section>
      <Scroller label={messages.items}>
        <ResourceTable items={items.length > 0 ? items : collection.items} renderers={renderers} />
      </Scroller>
      {hasNext && error && <ErrorNotice error={error} />}
      {hasNext && (
        <button type="button" aria-disabled={isLoadingNext} onClick={() => void loadNext()}>
          {isLoadingNext ? messages.loading : messages.loadMore}
        </button>
      )}
    </section>
  )
}

/** A search shows what it found below itself. A write shows in the resource, which follows it. */
function FormSection({ form }: { form: Form }): ReactElement {
  const { done } = useMessages(VIEW_MESSAGES)
  const [outcome, setOutcome] = useState<{ result: Resource | undefined }>()
  return (
    <details data-relkit="disclosure">
      <summary>{form.title}</summary>
      <AutoForm form={form} onSuccess={(result) => setOutcome({ result })} />
      {outcome &&
        (form.method === 'GET' ? (
          <ResourceView resource={outcome.result} />
        ) : (
          <p role="status">{done}</p>
        ))}
    </details>
  )
}
