// A service need not support any query option, and few say which they do. Some refuse the others, and
// some ignore them. So each is tried once, by a `GET` on the list.
import { isEqual } from '../../model/equal.js'
import { HttpError } from '../../model/errors/http-error.js'
import { getOwn, toList } from '../../model/json.js'
import type { DescribeContext } from '../../model/reading.js'
import { allows } from './csdl/terms.js'
import type { Service } from './service.js'
import { encode, withOptions } from './urls/syntax.js'

const PAGE_SIZE = 25

/** The members at a URL, or `undefined` if the server will not give them. */
export function ask(
  { answers }: Service,
  url: string,
  { load }: DescribeContext,
  onRefusal?: (status: number) => void,
): Promise<unknown[] | undefined> {
  const answer =
    answers.get(url) ??
    load(url).then(
      ({ json }) => toList(getOwn(json, 'value')),
      (error: unknown) => {
        // Any other failure may pass, or end with a sign-in.
        const isFinal = error instanceof HttpError && [400, 405, 501].includes(error.status)
        if (isFinal) onRefusal?.(error.status)
        else answers.delete(url)
        return undefined
      },
    )
  answers.set(url, answer)
  return answer
}

/** The queries that might page an entity set, the best first. */
export function pagingQueries({ model }: Service, name: string): string[] {
  const terms = { ...model.terms, ...model.sets.get(name)?.terms }
  if ([terms['Capabilities.TopSupported'], terms['Capabilities.SkipSupported']].includes(false))
    return []
  const counts = allows(terms, 'Count') ? ['&$count=true', ''] : ['']
  return counts.map((count) => `?$top=${PAGE_SIZE}${count}&$skip=0`)
}

/** Finds out how to ask for an entity set's first page, as a server may page nothing unasked. */
export async function learnPaging(
  service: Service,
  name: string,
  context: DescribeContext,
): Promise<void> {
  const set = service.model.sets.get(name)
  const close = (status: number) => {
    if (set && status === 405) set.isClosed = true
  }
  for (const query of pagingQueries(service, name)) {
    const url = service.root + encode(name) + query
    const members = await ask(service, url, context, close)
    if (set?.isClosed) return
    if (!members) continue
    if (members.length > PAGE_SIZE) return
    // With `$skip` ignored, all but the first page would be out of reach.
    const second = withOptions(url, { $top: 1, $count: undefined, $skip: 1 })
    const skipped = members.length > 1 ? await ask(service, second, context) : []
    if (skipped && skipped.length <= 1 && !isSameStart(members, skipped))
      service.firstPages.set(name, query)
    return
  }
}

export function isSameStart([one]: unknown[], [other]: unknown[]): boolean {
  return one !== undefined && isEqual(one, other)
}

/** The URL of an entity set, or of a relation into it, that asks for one page if the server can. */
export function firstPageUrl(service: Service, name: string, path: string = encode(name)): string {
  return service.root + path + (service.firstPages.get(name) ?? '')
}
