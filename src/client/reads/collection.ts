import type { Resource } from '../../model/resource.js'
import type { GetOptions, RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import type { Target } from './target.js'

export interface DeletionReport {
  deleted: Resource[]
  failed: { resource: Resource; error: Error }[]
}

/** Iterate it with `for await`: each page is loaded only when it is reached. */
export interface Collection<T = unknown> extends AsyncIterable<Resource<T>> {
  /** The member at the collection's URL with `id` appended. */
  get(id: string | number | bigint, options?: GetOptions): Promise<Resource<T>>
  create(data: Partial<T>, options?: RequestOptions): Promise<Resource<T> | undefined>
  /** Deletes every member, going on past failures. */
  deleteAll(options?: RequestOptions): Promise<DeletionReport>
}

const load = () => import('./members.js')

export function createCollection(
  session: Session,
  target: Target | undefined,
  options: GetOptions = {},
): Collection {
  return {
    async *[Symbol.asyncIterator]() {
      yield* (await load()).members(session, target, options)
    },
    get: async (id, own) => (await load()).getMember(session, target, id, { ...options, ...own }),
    create: async (data, own) =>
      (await load()).createMember(session, target, data, { ...options, ...own }),
    deleteAll: async (own) => (await load()).deleteMembers(session, target, { ...options, ...own }),
  }
}
