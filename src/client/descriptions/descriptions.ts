import { assertResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import type { Session } from '../session.js'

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
  #known = new WeakMap<Resource, Partial<Record<Depth, Description>>>()
  readonly #originals = new WeakMap<Resource, Resource>()
  #wasSignedIn: boolean | undefined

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

  forget(): void {
    this.#known = new WeakMap()
  }

  /** Told at each request. What is offered to a user is not what is offered to a stranger. */
  noteSignedIn(isSignedIn: boolean): void {
    if (this.#wasSignedIn === !isSignedIn) {
      this.forget()
      for (const entry of this.#session.cache.entries()) entry.invalidate()
    }
    this.#wasSignedIn = isSignedIn
  }

  forgetFailure(resource: Resource): void {
    const hasFailed = Object.values(this.#of(resource)).some(({ result }) => result?.describeError)
    if (hasFailed) this.#known.delete(resource)
  }

  #of(resource: Resource) {
    assertResource(resource)
    const original = this.#originals.get(resource) ?? resource
    let known = this.#known.get(original)
    if (!known) this.#known.set(original, (known = {}))
    return known
  }

  async #run(resource: Resource, depth: Depth): Promise<Resource> {
    const describer = await import('./describe.js').catch(() => undefined)
    return describer?.describe(this.#session, resource, depth) ?? resource
  }
}
