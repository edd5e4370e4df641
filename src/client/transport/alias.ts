import { buildsOwnLinks } from '../../formats/django/own-links.js'
import { isRiskyLink } from '../../formats/guesses/risky-links.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, isWithin, originOf, parentPathOf, pathOf } from '../../model/url.js'

/** A root whose links all lead away from where it was reached. */
interface Home {
  root: string
  self: string | undefined
  urls: string[]
  /** Reads an address with a safe request, whatever its status. */
  look: (address: string) => Promise<Resource>
}

/** Whether what the proxy serves for a link is what the link names. */
type Verdict = 'same' | 'other' | 'silent' | 'locked'

const MOST_SECTIONS_TRIED = 5

/** The name by which an API calls its root, if its own answers show that the proxy leads to it. */
export async function findAlias(home: Home): Promise<Alias | undefined> {
  for (const name of namesFor(home)) {
    const alias = new Alias(home, name)
    if (await alias.isProven()) return alias
  }
  return undefined
}

/** Its self link, else the root's path where most links lead, else what those have in common. */
function namesFor({ root, self, urls }: Home): string[] {
  if (self && urls.includes(self)) return [pathOf(self)]
  const web = urls.filter(isHttpUrl)
  const onOrigin = (origin: string) => web.filter((url) => isWithin(url, origin))
  const [most = []] = [...new Set(web.map(originOf))]
    .map(onOrigin)
    .sort((a, b) => b.length - a.length)
  if (!most[0]) return []
  const origin = originOf(most[0])
  let common = pathOf(most[0])
  while (common !== origin && !most.every((url) => pathOf(url).startsWith(`${common}/`)))
    common = parentPathOf(common)
  const samePath = origin + pathOf(root).slice(originOf(root).length)
  return [...new Set([samePath, common])].filter((name) => most.every((url) => isWithin(url, name)))
}

/**
 * Leads from the API's own URLs to the proxy's, which are on the root's origin: credentials get no
 * further than they did. A gateway may send each path to another service, so each section, a first
 * segment that the root links into, is judged on its own.
 */
export class Alias {
  /** The shortest link into each section. */
  readonly #sections = new Map<string, string>()
  readonly #verdicts = new Map<string, Promise<Verdict>>()
  readonly #isElsewhere: boolean
  readonly #isDeclared: boolean

  constructor(
    private readonly home: Home,
    readonly ownRoot: string,
  ) {
    this.#isElsewhere = originOf(ownRoot) !== originOf(home.root)
    this.#isDeclared = this.#isElsewhere && pathOf(home.self ?? '') === ownRoot
    for (const url of [...home.urls].sort((a, b) => b.length - a.length)) {
      if (isWithin(url, ownRoot) && this.#sectionOf(url))
        this.#sections.set(this.#sectionOf(url), url)
    }
  }

  async isProven(): Promise<boolean> {
    if (this.#isDeclared || (await this.#hasSection('same'))) return true
    // Empty lists, and records with no URLs, leave only the root to tell.
    const { root, look } = this.home
    return (await this.#hasSection('silent')) && buildsOwnLinks(root, this.#samples(), look)
  }

  async addressOf(url: string, method: string): Promise<string> {
    if (!isWithin(url, this.ownRoot) || isWithin(url, this.home.root)) return url
    const link = this.#sections.get(this.#sectionOf(url))
    const isServed = link
      ? (await this.#verdictOn(link)) !== 'other'
      : await this.#servesTheRest(method)
    return isServed ? this.#throughProxy(url) : url
  }

  /** The API's own URL for an address within the root. */
  async nameOf(address: string): Promise<string> {
    const name = new URL(this.ownRoot + address.slice(pathOf(this.home.root).length)).href
    return (await this.addressOf(name, 'GET')) === name ? address : name
  }

  /** For the paths that the root does not link into. */
  async #servesTheRest(method: string): Promise<boolean> {
    // On the page's origin, they may be the application's own.
    if (!this.#isDeclared) return this.#isElsewhere && ['GET', 'OPTIONS'].includes(method)
    // A server may hand on another's root, and nothing below it.
    return this.#samples().length === 0 || this.#hasSection('same', 'silent', 'locked')
  }

  /** Links into the first few sections that are safe to look at. */
  #samples(): string[] {
    return [...new Set(this.home.urls)]
      .filter((url) => this.#sections.get(this.#sectionOf(url)) === url)
      .filter((href) => !isRiskyLink({ rel: '', href }))
      .slice(0, MOST_SECTIONS_TRIED)
  }

  async #hasSection(...wanted: Verdict[]): Promise<boolean> {
    const links = this.#samples()
    for (const group of [links.slice(0, 1), links.slice(1)]) {
      const verdicts = await Promise.all(
        group.map((link) => this.#verdictOn(link).catch(() => 'other' as const)),
      )
      if (verdicts.some((verdict) => wanted.includes(verdict))) return true
    }
    return false
  }

  #throughProxy(url: string): string {
    return pathOf(this.home.root) + url.slice(this.ownRoot.length)
  }

  #sectionOf(url: string): string {
    return pathOf(url).slice(this.ownRoot.length).split('/')[1] ?? ''
  }

  #verdictOn(link: string): Promise<Verdict> {
    const verdict = this.#verdicts.get(link) ?? this.#judge(link)
    this.#verdicts.set(link, verdict)
    // A failure is no verdict, and a sign-in may bring another.
    const forget = () => this.#verdicts.delete(link)
    verdict.then((its) => its === 'locked' && forget(), forget)
    return verdict
  }

  async #judge(link: string): Promise<Verdict> {
    if (isRiskyLink({ rel: '', href: link })) return this.#isDeclared ? 'silent' : 'other'
    // A link on the page's origin that works as it is needs no proxy.
    if (!this.#isElsewhere && isData(await this.home.look(link))) return 'other'
    const found = await this.home.look(this.#throughProxy(link))
    const member = found.items?.[0]?.url
    if (!isData(found) || !member || found.link('self')) return this.#compare(found, link)
    // A list that has no name may hold another service's records. A record's name is its own.
    if (!isWithin(member, this.ownRoot)) return 'other'
    return this.#compare(await this.home.look(this.#throughProxy(member)), member)
  }

  #compare(found: Resource, link: string): Verdict {
    const { status = 0, url: address } = found.response ?? {}
    if (status >= 500) throw new TypeError(`${address} answered ${status}`)
    if (status === 401 || status === 403) return 'locked'
    if (status >= 400 && status !== 404) return 'silent'
    if (!isData(found)) return 'other'
    if (pathOf(found.url ?? '') === pathOf(link)) return 'same'
    return found.url === address && !found.link('self') ? 'silent' : 'other'
  }
}

/** False for an error, and for the page that a development server gives for any path. */
function isData({ response }: Resource): boolean {
  return !!response && response.status < 300 && !/html/.test(response.headers['content-type'] ?? '')
}
