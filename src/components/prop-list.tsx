import {
  forwardRef,
  useState,
  type HTMLAttributes,
  type ReactElement,
  type Ref,
  type ReactNode,
  type RefAttributes,
} from 'react'
import type { Resource } from '../model/resource.js'
import { shownProperties } from '../model/shown-properties.js'
import { useMessages } from '../react/messages.js'
import { useDescribed, useTitles } from '../react/use-enrichment.js'
import { VIEW_MESSAGES } from '../react/view-messages.js'
import { ErrorNotice } from './parts/error-notice.js'
import type { Overloaded } from './parts/overloaded.js'
import { Skeleton } from './parts/skeleton.js'
import { stateOf, type StateProps } from './parts/state.js'
import { rendererFor, type PropertyProps, type Renderers } from './values/renderers.js'
import { TitlesContext, untitledUrls } from './values/titles.js'
import { NoValue, ValueView } from './values/value-view.js'

export interface PropListProps<T = unknown>
  extends Omit<HTMLAttributes<HTMLElement>, 'resource'>, StateProps {
  /** `undefined` while it loads. */
  resource: Resource<T> | undefined
  /** The properties to show, in this order. All by default. */
  names?: readonly string[]
  renderers?: Renderers<NoInfer<T>>
}

type Signature = <T = unknown>(props: PropListProps<T> & RefAttributes<HTMLElement>) => ReactNode

const SKELETON_ROWS = 5
const FIRST_VALUES = 50

/** A resource's properties, as a description list. */
export const PropList = /* @__PURE__ */ forwardRef<HTMLElement, PropListProps>(function PropList(
  { resource: given, names, renderers, error, ...props },
  ref,
) {
  const messages = useMessages(VIEW_MESSAGES)
  const resource = useDescribed(given)
  const all = resource && shownProperties(resource)
  const properties = names
    ? all && names.flatMap((name) => all.filter((its) => its.name === name))
    : all
  const titles = useTitles(
    untitledUrls(properties?.flatMap(({ values }) => values.slice(0, FIRST_VALUES)) ?? []),
  )
  const state = stateOf(properties?.length, error)
  const shared = { 'data-relkit': 'prop-list', 'data-state': state, ...props }

  // A `<dl>` may hold nothing but terms and their values.
  if (state === 'error' || state === 'empty') {
    return (
      <div {...shared} ref={ref as Ref<HTMLDivElement>}>
        {error && !resource ? <ErrorNotice error={error} /> : messages.noProperties}
      </div>
    )
  }
  return (
    <dl aria-busy={state === 'loading' || undefined} {...shared} ref={ref as Ref<HTMLDListElement>}>
      <TitlesContext.Provider value={titles}>
        {resource && properties
          ? properties.map((property, index) => {
              const Renderer = rendererFor(renderers, property.name)
              return (
                <div key={index} data-name={property.name}>
                  <dt>{property.label}</dt>
                  {Renderer ? (
                    <dd>
                      <Renderer property={property} resource={resource} />
                    </dd>
                  ) : (
                    <Values property={property} resource={resource} />
                  )}
                </div>
              )
            })
          : Array.from({ length: SKELETON_ROWS }, (_, index) => (
              <div key={index}>
                <dt>
                  <Skeleton speaks={index === 0} />
                </dt>
                <dd>
                  <Skeleton />
                </dd>
              </div>
            ))}
      </TitlesContext.Provider>
    </dl>
  )
}) as Overloaded<Signature, PropListProps, HTMLElement>

function Values({ property: { name, values }, resource }: PropertyProps): ReactElement {
  const { more } = useMessages(VIEW_MESSAGES)
  const [limit, setLimit] = useState(FIRST_VALUES)
  return (
    <>
      {values.length === 0 && (
        <dd>
          <NoValue />
        </dd>
      )}
      {values.slice(0, limit).map((value, index) => (
        <dd key={index} data-kind={value.kind}>
          <ValueView value={value} name={name} resource={resource} />
        </dd>
      ))}
      {values.length > limit && (
        <dd>
          <button type="button" onClick={() => setLimit(limit * 10)}>
            {more(values.length - limit)}
          </button>
        </dd>
      )}
    </>
  )
}
