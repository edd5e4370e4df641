import { asString, getOwn, isObject, toList } from '../../model/json.js'
import { resolveUrl, withoutFragment } from '../../model/url.js'

export const HYDRA = 'http://www.w3.org/ns/hydra/core#'

/** Known without a context, as a response is read before its remote context is loaded. */
const PREFIXES = new Map([
  ['hydra', HYDRA],
  ['rdf', 'http://www.w3.org/1999/02/22-rdf-syntax-ns#'],
  ['rdfs', 'http://www.w3.org/2000/01/rdf-schema#'],
  ['owl', 'http://www.w3.org/2002/07/owl#'],
  ['xsd', 'http://www.w3.org/2001/XMLSchema#'],
])

const HYDRA_CONTEXT = /^https?:\/\/www\.w3\.org\/ns\/hydra\//
const SCHEMA_CONTEXT = /^https?:\/\/schema\.org(\/|$)/

/** How many terms one definition may lead through. It ends cycles. */
const MAX_HOPS = 16

/** The `@context` of each remote context that has been loaded, by URL. */
export type RemoteContexts = ReadonlyMap<string, unknown>

interface Term {
  iri: string | undefined
  type: string | undefined
}

/** As much of a JSON-LD context as it takes to tell what keys and types mean. */
export class Context {
  /** The remote contexts that it refers to, loaded or not. */
  readonly urls = new Set<string>()
  base: string
  #vocabulary: string | undefined
  readonly #terms = new Map<string, Term>()
  readonly #expanded = new Map<string, string>()
  readonly #children = new Map<unknown, Context>()

  constructor(
    readonly documentUrl: string,
    readonly remote: RemoteContexts,
    readonly definitions: unknown[] = [],
  ) {
    this.base = documentUrl
    this.#apply(definitions, documentUrl, new Set())
  }

  /** The context within an object that has a `@context` of its own. */
  extend(definition: unknown): Context {
    if (definition === undefined) return this
    let child = this.#children.get(definition)
    if (!child) {
      child = new Context(this.documentUrl, this.remote, [...this.definitions, definition].flat())
      this.#children.set(definition, child)
    }
    return child
  }

  withRemote(remote: RemoteContexts): Context {
    return new Context(this.documentUrl, remote, this.definitions)
  }

  /** The IRI or keyword that a key or a type stands for. Itself, if nothing defines it. */
  expand(term: string): string {
    let iri = this.#expanded.get(term)
    if (iri === undefined) this.#expanded.set(term, (iri = this.#expand(term, MAX_HOPS)))
    return iri
  }

  /** The absolute form of an `@id`. */
  resolve(id: string): string {
    const reference = id.includes(':') ? this.expand(id) : id
    return resolveUrl(reference, this.base) ?? reference
  }

  /** The term that stands for an IRI, if one does. */
  termFor(iri: string): string | undefined {
    for (const term of this.#terms.keys()) if (this.expand(term) === iri) return term
    const vocabulary = this.#vocabulary
    return vocabulary && iri.startsWith(vocabulary) ? iri.slice(vocabulary.length) : undefined
  }

  /** `@id`, `@vocab` or a datatype, if the context says what a key's strings are. */
  typeOf(key: string): string | undefined {
    const type = this.#terms.get(key)?.type
    return type && this.expand(type)
  }

  #expand(term: string, hops: number): string {
    if (term.startsWith('@') || hops === 0) return term
    const defined = this.#terms.get(term)?.iri
    if (defined !== undefined && defined !== term) return this.#expand(defined, hops - 1)
    const colon = term.indexOf(':')
    if (colon < 0) return (this.#vocabulary ?? '') + term
    const [prefix, suffix] = [term.slice(0, colon), term.slice(colon + 1)]
    if (suffix.startsWith('//')) return term
    const own = this.#terms.get(prefix)?.iri
    const namespace = own === undefined ? PREFIXES.get(prefix) : this.#expand(own, hops - 1)
    return namespace === undefined ? term : namespace + suffix
  }

  /** `applied` keeps each remote context to one use, which ends cycles. */
  #apply(definitions: unknown, holder: string, applied: Set<string>): void {
    for (const definition of definitions === null ? [null] : toList(definitions)) {
      if (definition === null) {
        this.#terms.clear()
        this.#vocabulary = undefined
        applied.clear()
      } else if (typeof definition === 'string') {
        this.#applyRemote(withoutFragment(resolveUrl(definition, holder) ?? ''), applied)
      } else if (isObject(definition)) {
        this.#apply(asString(definition['@import']), holder, applied)
        for (const [term, value] of Object.entries(definition)) this.#define(term, value)
      }
    }
  }

  #applyRemote(url: string, applied: Set<string>): void {
    // Hydra's own terms are known bare, so neither of these is worth a request.
    if (SCHEMA_CONTEXT.test(url)) this.#vocabulary = 'http://schema.org/'
    else if (!HYDRA_CONTEXT.test(url) && /^https?:/.test(url) && !applied.has(url)) {
      this.urls.add(url)
      const definitions = toList(this.remote.get(url)).filter((its) => its !== null)
      this.#apply(definitions, url, applied.add(url))
    }
  }

  #define(term: string, value: unknown): void {
    const text = typeof value === 'string' ? value : undefined
    if (term === '@base') this.base = resolveUrl(text ?? '', this.base) ?? this.base
    else if (term === '@vocab') {
      const isAbsolute = text === undefined || /^[\w+.-]+:/.test(text)
      this.#vocabulary = isAbsolute ? text : resolveUrl(text, this.base)
    } else if (!term.startsWith('@')) {
      const iri = text ?? asString(getOwn(value, '@id'))
      this.#terms.set(term, { iri, type: asString(getOwn(value, '@type')) })
    }
  }
}

/** `Book`, of `https://schema.org/Book` and of `hydra:Book`. */
export function localName(iri: string): string {
  return iri.slice(Math.max(iri.lastIndexOf('#'), iri.lastIndexOf('/'), iri.lastIndexOf(':')) + 1)
}
