import { asString, isObject, type JsonObject } from '../../../model/json.js'
import type { Limits } from '../../../model/limits.js'
import { mapConcurrently } from '../../../model/map-concurrently.js'
import { parsePointer, valueAt } from '../../../model/pointer.js'
import type { ResponseRecord } from '../../../model/response-record.js'
import { percentDecode, resolveUrl, withoutFragment } from '../../../model/url.js'
import { parseFile, type DocumentFile } from './parse.js'

/** A value, and the file that its references resolve against. */
export interface Located<T = JsonObject> {
  json: T
  file: DocumentFile
}

export interface FileAccess {
  limits: Limits
  fetch(url: string): Promise<ResponseRecord>
  /** True for a URL on the root's origin, or on one that the application trusts. */
  isTrusted(url: string): boolean
}

/** The files that a document is made of. Once they are loaded, a reference resolves without I/O. */
export class Files {
  readonly #byUrl = new Map<string, DocumentFile>()
  readonly #followed = new Map<string, Located<unknown>>()

  constructor(readonly main: DocumentFile) {
    this.#byUrl.set(main.url, main)
  }

  /** Loads every file that is referred to. One that cannot be had costs only what it would say. */
  async complete({ limits, fetch, isTrusted }: FileAccess): Promise<void> {
    const asked = new Set([this.main.url])
    const load = async (url: string) => {
      const file = await parseFile(await fetch(url), limits)
      this.#byUrl.set(url, file)
      return [file]
    }
    // The document's own origin is not one that it names: the application or the root chose it.
    const own = resolveUrl('/', this.main.url)
    const isWanted = (url: string) =>
      (isTrusted(url) || resolveUrl('/', url) === own) &&
      !asked.has(url) &&
      asked.size <= limits.schemaReferences &&
      !!asked.add(url)

    for (let wave = [this.main]; wave.length > 0;) {
      const urls = wave.flatMap(otherFilesOf).filter(isWanted)
      const loaded = await mapConcurrently(urls, limits.concurrency, (url) =>
        load(url).catch(() => []),
      )
      wave = loaded.flat()
    }
  }

  /** What one reference leads to, and the pointer to that in its file. */
  resolve(
    reference: string,
    from: DocumentFile,
  ): (Located<unknown> & { pointer: string }) | undefined {
    const address = withoutFragment(reference)
    const pointer = percentDecode(reference.slice(address.length + 1)).replace(/^(?=[^/])/, '/')
    // A part that was cut out of the main file often keeps its references as they were.
    const candidates = address
      ? [this.#byUrl.get(resolveUrl(address, from.url) ?? '')]
      : [from, this.main]
    const keys = parsePointer(pointer)
    for (const file of candidates) {
      const json = valueAt(file?.json, keys)
      if (file && json !== undefined) return { json, file, pointer }
    }
    return undefined
  }

  /** The object that a value is or refers to. Nothing, if its references dangle or go round. */
  follow(json: unknown, file: DocumentFile, seen?: Set<unknown>): Located | undefined {
    if (!isObject(json)) return undefined
    if (typeof json.$ref !== 'string') return { json, file }
    if (seen?.has(json)) return undefined
    // Thousands of operations may share a few parameters.
    const known = file === this.main ? this.#followed : undefined
    const target = known?.get(json.$ref) ?? this.resolve(json.$ref, file)
    if (target) known?.set(json.$ref, target)
    return target && this.follow(target.json, target.file, (seen ?? new Set()).add(json))
  }
}

function otherFilesOf({ json, url, mayReferOut }: DocumentFile): string[] {
  const urls = new Set<string>()
  const values = new Set<unknown>(mayReferOut ? [json] : [])
  for (const value of values) {
    const address = withoutFragment(asString((value as JsonObject | null)?.$ref) ?? '')
    const target = address && resolveUrl(address, url)
    if (target) urls.add(target)
    for (const [key, member] of Object.entries(value ?? {})) {
      if (typeof member === 'object' && !isIllustration(key, member)) values.add(member)
    }
  }
  return [...urls]
}

/** Examples and code samples are often files of their own, and nothing here needs them. */
function isIllustration(key: string, value: unknown): boolean {
  const isSchema = isObject(value) && ('type' in value || '$ref' in value)
  return /^x-code-?samples$/i.test(key) || (key === 'examples' && !isSchema)
}
