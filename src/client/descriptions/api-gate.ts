import { isEntrance, leadsOn, mentionsDocument } from '../../formats/openapi/index.js'
import type { Interpreter } from '../../formats/read.js'
import { internalsOf } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import type { ApiFinder, Host } from './api-finder.js'

/** Lets responses through, and loads the code for a described API once there may be one. */
export class ApiGate implements Interpreter {
  readonly #host: Host
  finder: ApiFinder | undefined
  /** False keeps `openapi: true` from searching for an API that can be used without a document. */
  searchesMeanwhile = true

  constructor(host: Host) {
    this.#host = host
  }

  async open(): Promise<ApiFinder> {
    const { ApiFinder } = await import('./api-finder.js')
    return (this.finder ??= new ApiFinder(this.#host))
  }

  interpret(resource: Resource): Resource | Promise<Resource> {
    const { options, settings, cache } = this.#host
    const { openapi } = options
    const { root } = settings
    if (this.finder) return this.finder.interpret(resource)
    if (!root || openapi === false) return resource
    const consult = async () => (await this.open()).interpret(resource)
    if (openapi && openapi !== true) return consult()
    if (internalsOf(resource).envelope?.address === root)
      return (openapi || mentionsDocument(resource)) && !isEntrance(resource) ? consult() : resource
    if (!openapi || cache.peek(root) || leadsOn(resource)) return resource
    // Reading the root shows whether the API needs a document.
    const proceed = () => this.finder?.interpret(resource) ?? resource
    return cache.fetch(root, 'resource').then(proceed, proceed)
  }

  /** Waits for a search of the usual places, which describing by itself does not. */
  async settle(): Promise<void> {
    if (this.#host.options.openapi === true && this.#host.settings.root)
      await (await this.open()).find()
  }

  listed(...given: Parameters<Interpreter['listed']>): ReturnType<Interpreter['listed']> {
    return this.finder?.listed(...given)
  }

  async standsIn(url: string, refusal: ResponseRecord): Promise<boolean> {
    const { options, settings } = this.#host
    return !!options.openapi && url === settings.root && (await this.open()).standsIn(refusal)
  }
}
