import type { Filter } from './filter.js'

/** The records that exist for a request: `{}` for all of them, and `undefined` for none. */
export type Scope = (request: Request) => Filter | undefined | Promise<Filter | undefined>
