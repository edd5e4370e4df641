import type { Findings } from '../../formats/listing/describing/inquiry.js'
import { assertResource, internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import type { Depth, Describer } from './describe.js'

export type { Depth }

const DEPTHS: readonly Depth[] = ['links', 'advertised', 'everything']

interface Description {
  promise: Promise<Resource>
  result?: Resource
}

/** Describes each resource once to each depth. What that loads is in the cache, like all else. */
export class Descriptions {
  readonly #describer: Describer
  #known = new WeakMap<Resource, Partial<Record<Depth, Description>>>()
  #findings: Findings = new Map()
  readonly #originals = new WeakMap<Resource, Resource>()
  /** What has been described since the data last changed. */
  #recent = new WeakSet<Resource>()

  constructor(describer: Describer) {
    this.#describer = describer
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
    const recent = this.#recent
    const description: Description = {
      promise: this.#run(original, depth).then((result) => {
        if (result !== original) this.#originals.set(result, original)
        recent.add(result)
        return (description.result = result)
      }),
    }
    for (const its of DEPTHS) if (known[its]?.result?.describeError) delete known[its]
    known[depth] = description
    return description.promise
  }

  forget(): void {
    this.#known = new WeakMap()
    this.#findings = new Map()
  }

  /** Forgets each description that rests on other resources, as they may have changed. */
  forgetDerived(): void {
    this.#recent = new WeakSet()
  }

  forgetFailure(resource: Resource): void {
    const hasFailed = Object.values(this.#of(resource)).some(({ result }) => result?.describeError)
    if (hasFailed) this.#known.delete(resource)
  }

  #of(resource: Resource) {
    assertResource(resource)
    const original = this.#originals.get(resource) ?? resource
    let known = this.#known.get(original)
    const isOutdated = ({ result }: Description) =>
      result && internalsOf(result).reading.isDerived && !this.#recent.has(result)
    if (!known || Object.values(known).some(isOutdated)) this.#known.set(original, (known = {}))
    return known
  }

  async #run(resource: Resource, depth: Depth): Promise<Resource> {
    const describing = await import('./describe.js').catch(() => undefined)
    return describing?.describe(this.#describer, resource, depth, this.#findings) ?? resource
  }
}
