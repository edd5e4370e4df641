import type { Attempt } from '../../../model/document-search.js'
import { HttpError } from '../../../model/errors/http-error.js'
import { LimitError } from '../../../model/errors/limit-error.js'
import { getOwn, type JsonObject } from '../../../model/json.js'
import type { ResponseRecord } from '../../../model/response-record.js'
import { withoutFragment } from '../../../model/url.js'
import { isRiskyLink } from '../../guesses/risky-links.js'
import type { FileAccess } from '../document/files.js'
import { fileOf, parseFile, textOf, type DocumentFile } from '../document/parse.js'
import { embeddedIn, initializersOf, isDocument, isViewer, namedIn } from './viewers.js'

const DOCUMENT = /^\s*\{[^]*"(openapi|swagger)"\s*:|^["']?(openapi|swagger)["']?\s*:\s*["']?[23]/m
/** From a page to its settings, and from those to the document. */
const MOST_HOPS = 2

/** One search for a document. It sends only `GET`s, and only to trusted origins. */
export class Search {
  readonly tried: Attempt[] = []
  /** Why a document that seems to be there could not be had. */
  error: Error | undefined
  readonly #access: FileAccess
  readonly #asked = new Set<string>()

  constructor(access: FileAccess) {
    this.#access = access
  }

  /** The first of these addresses to give a document. Once one has, no more are asked. */
  among(
    urls: string[],
    concurrency: number,
    accepts: (file: DocumentFile) => boolean = () => true,
  ): Promise<DocumentFile | undefined> {
    const queue = [...urls]
    return new Promise((resolve) => {
      const work = async () => {
        for (let url; (url = queue.shift());) {
          const file = await this.at(url)
          if (!file) continue
          if (!accepts(file)) this.tried.push({ url, outcome: 'other' })
          else return (queue.splice(0), resolve(file))
        }
      }
      void Promise.all(Array.from({ length: concurrency }, work)).then(() => resolve(undefined))
    })
  }

  /** The document at an address, or the one that the page there shows. */
  async at(url: string, hops = 0): Promise<DocumentFile | undefined> {
    const record = await this.#fetch(withoutFragment(url))
    const file = record && (await this.within(record, hops))
    if (record && !file) this.tried.push({ url, outcome: 'other' })
    return file
  }

  /** The document that a response is, holds or names. */
  async within(record: ResponseRecord, hops = 0): Promise<DocumentFile | undefined> {
    const text = textOf(record)
    if (isViewer(text)) return hops > 0 ? undefined : this.#shownBy(text, record.url)
    if (/^\s*</.test(text)) return undefined
    try {
      const file = DOCUMENT.test(text) ? await parseFile(record, this.#access.limits) : undefined
      if (isDocument(file?.json)) return file
    } catch (error) {
      this.error = error as Error
    }
    // What a page names may be its settings, which name the document in turn.
    return hops > 0 && hops < MOST_HOPS ? this.#firstOf(namedIn(text, record.url), hops) : undefined
  }

  async #shownBy(html: string, page: string): Promise<DocumentFile | undefined> {
    const read = async (text: string) => {
      const json = embeddedIn(text)
      return json ? fileOf(json, page) : this.#firstOf(namedIn(text, page), 0)
    }
    let file = await read(html)
    for (const url of initializersOf(html, page).filter(this.#access.isTrusted)) {
      const script = file ? undefined : await this.#fetch(url)
      file ??= script && (await read(textOf(script)))
    }
    return file
  }

  async #firstOf(urls: string[], hops: number): Promise<DocumentFile | undefined> {
    for (const href of urls) {
      const isOther = isRiskyLink({ rel: '', href }) || /oauth2?-redirect|validator/.test(href)
      const file = isOther ? undefined : await this.at(href, hops + 1)
      if (file) return file
    }
    return undefined
  }

  async #fetch(url: string): Promise<ResponseRecord | undefined> {
    if (this.#asked.has(url)) return undefined
    this.#asked.add(url)
    const fail = (outcome: Attempt['outcome']) => void this.tried.push({ url, outcome })
    if (!this.#access.isTrusted(url)) return fail('untrusted')
    try {
      const record = await this.#access.fetch(url)
      return this.#access.isTrusted(record.url) ? record : fail('untrusted')
    } catch (error) {
      const status = error instanceof HttpError ? error.status : undefined
      if (status === 401 || error instanceof LimitError) this.error ??= error as Error
      return fail(status ?? 'unreachable')
    }
  }
}

/** False for the document of some other API on the same origin: none of its paths is near the root. */
export function concerns(root: string, { json, url }: DocumentFile): boolean {
  const { pathname, origin } = new URL(root)
  const folder = pathname.replace(/\/?$/, '/')
  if (url.startsWith(origin + folder)) return true
  const { paths, servers, basePath } = json as JsonObject
  const [first = ''] = folder.split('/').filter(Boolean)
  const named = [basePath, getOwn(getOwn(servers, '0'), 'url'), ...Object.keys(paths ?? {})]
  return named.some((path) => `${path}/`.includes(`/${first}/`))
}
