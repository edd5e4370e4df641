import type { Source } from '../model/reading.js'
import type { Resource } from '../model/resource.js'
import type { ResponseRecord } from '../model/response-record.js'
import { withoutFragment } from '../model/url.js'
import { isSuccess } from './http-error.js'
import type { Session } from './session.js'

/** How far describing goes: schemas alone, `OPTIONS` where writes are advertised, or always. */
export type Depth = (typeof DEPTHS)[number]

const DEPTHS = ['links', 'advertised', 'everything'] as const

interface Description {
  promise: Promise<Resource>
  result?: Resource
}

/** Describes each resource once to each depth. What that loads is in the cache, like all else. */
export class Descriptions {
  readonly #session: Session
  readonly #known = new WeakMap<Resource, Partial<Record<Depth, Description>>>()
  readonly #originals = new WeakMap<Resource, Resource>()

  constructor(session: Session) {
    this.#session = session
  }

  peek(resource: Resource, depth: Depth): Resource | undefined {
    const known = this.#of(resource)
    const deepEnough = DEPTHS.slice(DEPTHS.indexOf(depth)).reverse()
    return deepEnough.map((its) => known[its]?.result).find(Boolean)
  }

  /** Never rejects: a failure is the result's `describeError`, and the next call tries again. */
  describe(resource: Resource, depth: Depth): Promise<Resource> {
    const known = this.#of(resource)
    const ready = this.peek(resource, depth)
    if (ready && !ready.describeError) return Promise.resolve(ready)
    if (known[depth] && !known[depth].result) return known[depth].promise

    const original = this.#originals.get(resource) ?? resource
    const description: Description = {
      promise: this.#run(original, depth).then((result) => {
        if (result !== original) this.#originals.set(result, original)
        return (description.result = result)
      }),
    }
    for (const its of DEPTHS) if (known[its]?.result?.describeError) delete known[its]
    known[depth] = description
    return description.promise
  }

  /** A document that does not change, such as a schema. */
  async load(url: string): Promise<Source> {
    return this.#toSource(await this.#session.cache.fetch(withoutFragment(url), 'document'))
  }

  forgetFailure(resource: Resource): void {
    const hasFailed = Object.values(this.#of(resource)).some(({ result }) => result?.describeError)
    if (hasFailed) this.#known.delete(resource)
  }

  #of(resource: Resource) {
    const original = this.#originals.get(resource) ?? resource
    let known = this.#known.get(original)
    if (!known) this.#known.set(original, (known = {}))
    return known
  }

  async #toSource(record: ResponseRecord): Promise<Source> {
    return (await import('../formats/source.js')).createSource(record, this.#session.settings)
  }

  async #run(resource: Resource, depth: Depth): Promise<Resource> {
    const { cache } = this.#session
    const describer = await import('../formats/describe.js').catch(() => undefined)
    if (!describer) return resource
    return describer.describeResource(resource, {
      probe: depth === 'everything',
      get: async (url) => cache.resourceOf(await cache.fetch(url, 'resource'), url),
      load: (url) => this.load(url),
      options: async (url) => {
        if (depth === 'links') return undefined
        const record = await cache.fetch(url, 'options')
        // Some servers put a JSON type on the plain text of their answer.
        const body = /^\s*[[{]/.test(record.body) ? record.body : ''
        return isSuccess(record) || record.headers.allow
          ? this.#toSource({ ...record, body })
          : undefined
      },
    })
  }
}
