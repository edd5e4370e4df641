import { declaredIn, findDocument, isSite } from '../../formats/openapi/discovery/find.js'
import type { ApiDocument } from '../../formats/openapi/document/types.js'
import type { DescribedApi } from '../../formats/openapi/enter.js'
import { readResponse } from '../../formats/read.js'
import { isEntrance } from '../../formats/openapi/index.js'
import { failedSearches, type Attempt } from '../../model/document-search.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isHttpUrl, originOf } from '../../model/url.js'
import type { ResponseCache } from '../cache/response-cache.js'
import { revalidate } from '../cache/revalidate.js'
import type { RequestOptions } from '../options.js'
import type { Connection } from '../transport/connection.js'

/** What finding a document takes of a client. */
export interface Host extends Connection {
  readonly cache: ResponseCache
  readonly descriptions: { forget(): void }
}

interface Outcome {
  api?: DescribedApi
  error?: Error
  tried?: readonly Attempt[]
}

/** Finds a client's document once, and decides who waits for it. An API with links never does. */
export class ApiFinder {
  readonly #host: Host
  readonly #root: string
  #search: Promise<Outcome> | undefined
  #outcome: Outcome | undefined
  /** True once the root has proved to lead nowhere by itself. */
  isNeeded = false
  /** True if something was described without the document, as it had not been found yet. */
  #wasMissed = false

  constructor(host: Host) {
    this.#host = host
    this.#root = host.settings.root ?? ''
  }

  /** The document, if it has been found. */
  get document(): ApiDocument | undefined {
    return this.#outcome?.api?.document
  }

  interpret(resource: Resource): Resource | Promise<Resource> {
    if (internalsOf(resource).envelope?.address === this.#root) return this.#home(resource)
    const read = ({ api }: Outcome) => api?.read(resource) ?? resource
    if (this.#outcome) return read(this.#outcome)
    return this.#isGiven || this.isNeeded ? this.find().then(read) : resource
  }

  /** True if the document makes up for a root that refuses. Rejects if it is there but cannot be had. */
  async standsIn(refusal: ResponseRecord): Promise<boolean> {
    const { status } = refusal
    // A root that wants a sign-in may have links behind it, and one that is down may come back.
    if (status < 400 || status > 501 || (status === 401 && !this.#isGiven)) return false
    return !!(await this.#require(refusal))
  }

  mayAct(url: string): boolean {
    return !!this.#outcome?.api?.mayAct(url)
  }

  async listed(
    url: string,
    options: RequestOptions,
    isRefused = false,
  ): Promise<ResponseRecord | undefined> {
    const isAwaited = isRefused && url !== this.#root && (this.#isGiven || this.isNeeded)
    const outcome = this.#outcome ?? (isAwaited ? await this.find() : undefined)
    return outcome?.api?.listed(url, async (its) => {
      const record = await revalidate(this.#host, 'resource', its, undefined, options)
      return readResponse(record, this.#host, { url: record.url, address: its })
    })
  }

  /** The step of describing. Only a document that was named is missed if it cannot be had. */
  async describe(reading: Reading, context: DescribeContext): Promise<Reading> {
    const links = this.#host.cache.peek(this.#root)?.links() ?? []
    const isNamed = this.#isGiven || declaredIn(links).length > 0
    if (isNamed) this.#retry()
    const { api, error } = await this.find()
    if (error && isNamed) throw error
    return api?.describe(reading, context) ?? reading
  }

  /** Searches while the API is in use. What is described meanwhile is described again after. */
  searchMeanwhile(): void {
    this.#wasMissed = true
    void this.find().then(({ api }) => api && this.#wasMissed && this.#describeAgain())
  }

  /** Never rejects. */
  async find(): Promise<Outcome> {
    if (this.#search) return this.#search
    const { cache } = this.#host
    const root = this.#root
    // Only under a prefix does it matter to a given document what the root is.
    const isMoot = this.#isGiven && new URL(root).pathname === '/'
    const { data, error } = cache.state(root) ?? {}
    if (!data && !error && !isMoot) await cache.fetch(root, 'resource').catch(() => {})
    return this.#start(cache.state(root)?.data, cache.peek(root))
  }

  forget(): void {
    this.#search = this.#outcome = undefined
  }

  get #isGiven(): boolean {
    const { openapi } = this.#host.options
    return !!openapi && openapi !== true
  }

  #home(resource: Resource): Resource | Promise<Resource> {
    const { response } = resource
    const read = (api: DescribedApi | undefined) => api?.read(resource) ?? resource
    if (this.#outcome?.api || !response) return read(this.#outcome?.api)
    if (!isEntrance(resource) && !isSite(resource))
      return this.#require(response, resource).then(read)
    return this.#isGiven ? this.#start(response, resource).then(({ api }) => read(api)) : resource
  }

  async #require(answer: ResponseRecord, resource?: Resource): Promise<DescribedApi | undefined> {
    this.isNeeded = true
    this.#retry()
    const { api, error, tried } = await this.#start(answer, resource)
    if (error && this.#host.options.openapi) throw error
    if (!api && tried?.length) failedSearches.set(answer, tried)
    return api
  }

  #retry(): void {
    if (this.#outcome && !this.#outcome.api) this.forget()
  }

  #start(answer: ResponseRecord | undefined, resource: Resource | undefined): Promise<Outcome> {
    if (this.#search) return this.#search
    const search: Promise<Outcome> = this.#load(answer, resource)
      .catch((error: Error): Outcome => ({ error }))
      .then((outcome) => {
        if (this.#search === search) this.#outcome = outcome
        return outcome
      })
    return (this.#search = search)
  }

  async #load(answer: ResponseRecord | undefined, resource?: Resource): Promise<Outcome> {
    const { cache, options, settings } = this.#host
    const root = this.#root
    const origins = [root, ...(options.trustedOrigins ?? [])].map(originOf)
    const access = {
      root,
      limits: settings.limits,
      fetch: (url: string) => cache.fetch(url, 'document'),
      isTrusted: (url: string) => isHttpUrl(url) && origins.includes(originOf(url)),
    }
    const { file, rootKind, ...failure } = await findDocument({
      ...access,
      option: options.openapi || undefined,
      answer,
      links: resource?.links() ?? [],
      isUrgent: this.isNeeded,
    })
    if (!file) return failure
    const { enter } = await import('../../formats/openapi/enter.js')
    return { api: await enter(file, { ...access, rootKind }) }
  }

  /** Mounted hooks describe what they show afresh once it has been revalidated. */
  #describeAgain(): void {
    const { cache, descriptions } = this.#host
    this.#wasMissed = false
    descriptions.forget()
    void cache.queryClient.invalidateQueries({ queryKey: ['relkit', cache.scope, 'resource'] })
  }
}
