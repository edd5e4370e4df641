export { HypermediaAdmin, type HypermediaAdminProps } from './hypermedia-admin.js'
export type { AdminMessages } from './messages.js'
export type { CollectionOverride, PageProps } from './overrides.js'
