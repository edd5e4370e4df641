import { readResponse } from '../../formats/read.js'
import { tryExpandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import { isWithin, originOf, pathOf } from '../../model/url.js'
import type { Alias } from './alias.js'
import type { Connection } from './connection.js'
import { pageOrigin } from './page.js'

/** A plain `GET` of an address, whatever its status. */
type Ask = (address: string) => Promise<ResponseRecord>

const proxies = new WeakMap<Connection, PageProxy>()

/** Only a root on the page's own origin can be a proxy's, and `rewriteUrl` settles the matter. */
export function proxyOf(connection: Connection, ask: Ask): PageProxy | undefined {
  const { root } = connection.settings
  if (!root || originOf(root) !== pageOrigin() || connection.options.rewriteUrl) return undefined
  if (!proxies.has(connection)) proxies.set(connection, new PageProxy(connection, root, ask))
  return proxies.get(connection)
}

/** The root as a proxy may serve it, for an API whose links name the address behind that proxy. */
export class PageProxy {
  #alias: Promise<Alias | undefined> | undefined

  constructor(
    private readonly connection: Connection,
    private readonly root: string,
    private readonly ask: Ask,
  ) {}

  /** Where to send a request. */
  async addressOf(url: string, method: string): Promise<string> {
    if (isWithin(url, this.root) || this.#isAskedDirectly(url)) return url
    return (await (await this.#find())?.addressOf(url, method)) ?? url
  }

  /** An answer under the API's own URL for it, so that it agrees with the links that it holds. */
  async named(record: ResponseRecord, asked: string, method: string): Promise<ResponseRecord> {
    const isAskedHere = isWithin(asked, this.root)
    if (!isWithin(record.url, this.root) || (isAskedHere && method !== 'GET')) return record
    if (asked === this.root) {
      if (record.status === 200 && !this.connection.settings.ownRoot)
        await (this.#alias = this.#examine(Promise.resolve(record)))
      return record
    }
    // Its name must not depend on what else has loaded: a form starts afresh when that changes.
    const alias = await (isAskedHere ? this.#seemsRenamed(record) && this.#find() : this.#alias)
    return alias ? { ...record, url: await alias.nameOf(record.url) } : record
  }

  /** After a failure, as what could not be known then may be known later. */
  forget(): void {
    if (!this.connection.settings.ownRoot) this.#alias = undefined
  }

  #find(): Promise<Alias | undefined> {
    return (this.#alias ??= this.#examine(this.ask(this.root)))
  }

  async #examine(answer: Promise<ResponseRecord>): Promise<Alias | undefined> {
    const { connection, root, ask } = this
    // As text in hand, since an API's document would wait for the root, which waits for this.
    const read = async (record: ResponseRecord): Promise<Resource> =>
      readResponse(record, connection, { url: record.url, isParsed: true })
    try {
      const record = await answer
      // A page also links to its styles and images, which nothing may load.
      if (/^\s*</.test(record.body)) return undefined
      const home = await read(record)
      const urls = home.links().flatMap((link) => tryExpandLink(link) ?? [])
      const others = urls.filter((url) => !this.#isAskedDirectly(url))
      // An API that links to where it was reached knows its address.
      if (others.length === 0 || urls.some((url) => isWithin(url, root))) return undefined
      const { findAlias } = await import('./alias.js')
      const look = (address: string) => ask(address).then(read)
      const alias = await findAlias({ root, self: home.link('self')?.href, urls: others, look })
      connection.settings.ownRoot ??= alias?.ownRoot
      return alias
    } catch {
      return undefined
    }
  }

  #isAskedDirectly(url: string): boolean {
    const trusted = this.connection.options.trustedOrigins ?? []
    return trusted.some(
      (origin) => originOf(origin) !== pageOrigin() && isWithin(url, originOf(origin)),
    )
  }

  /** True for a body that has the end of its own path, and never the way that it was reached. */
  #seemsRenamed({ url, body }: ResponseRecord): boolean {
    const path = pathOf(url)
    const spellings = [path, `"${path.slice(originOf(url).length)}`]
    const end = path.slice(pathOf(this.root).length)
    return body.includes(end) && !spellings.some((its) => body.includes(its))
  }
}
