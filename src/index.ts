export * from './core.js'
export { useClient } from './react/context.js'
export { HypermediaProvider, type HypermediaProviderProps } from './react/hypermedia-provider.js'
export type { Messages } from './react/messages.js'
export type { Components, LinkProps, ValueProps } from './react/slots.js'
export type { QueryState, Status, ViewOptions } from './react/use-cache-view.js'
export {
  useCollection,
  useSuspenseCollection,
  type UseCollectionResult,
} from './react/use-collection.js'
export { useAction, type UseActionOptions, type UseActionResult } from './react/use-action.js'
export { useList, type UseListOptions, type UseListResult } from './react/use-list.js'
export { useRel, useSuspenseRel, type UseRelOptions, type UseRelResult } from './react/use-rel.js'
export { useResource, useSuspenseResource, type UseResourceResult } from './react/use-resource.js'
export * from './components/form/index.js'
export { PropList, type PropListProps } from './components/prop-list.js'
export { RelLinks, type RelLinksProps } from './components/rel-links.js'
export { ResourceView, type ResourceViewProps } from './components/resource-view.js'
export { ResourceTable, type ResourceTableProps } from './components/table/resource-table.js'
export type { PropertyProps, Renderers } from './components/values/renderers.js'
