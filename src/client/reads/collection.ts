import type { Resource } from '../../model/resource.js'
import type { GetOptions, RequestOptions } from '../options.js'
import type { Session } from '../session.js'
import type { DeletionReport } from '../writes/members.js'
import type { Target } from './target.js'

/** Iterate it with `for await`: each page is loaded only when it is reached. */
export interface Collection<T = unknown> extends AsyncIterable<Resource<T>> {
  /** The member at the collection's URL with `id` appended. */
  get(id: string | number | bigint, options?: GetOptions): Promise<Resource<T>>
  create(data: Partial<T>, options?: RequestOptions): Promise<Resource<T> | undefined>
  /** Deletes every member, going on past failures. */
  deleteAll(options?: RequestOptions): Promise<DeletionReport>
}

// Walking a list takes all that is known of paging, which a page that shows one does not need.
const walking = () => import('./members.js')
const writing = () => import('../writes/index.js')

export function createCollection(
  session: Session,
  target: Target | undefined,
  options: GetOptions = {},
): Collection {
  return {
    async *[Symbol.asyncIterator]() {
      yield* (await walking()).members(session, target, options)
    },
    get: async (id, own) =>
      (await walking()).getMember(session, target, id, { ...options, ...own }),
    create: async (data, own) =>
      (await writing()).createMember(session, target, data, { ...options, ...own }),
    deleteAll: async (own) =>
      (await writing()).deleteMembers(session, target, { ...options, ...own }),
  }
}
