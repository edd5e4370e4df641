import type { Behavior } from './behavior.js'
import { deriveProperties } from './derive-properties.js'
import { createForm, type Form } from './form.js'
import { deepFreeze } from './json.js'
import { memberOf } from './lazy.js'
import { canonicalRel, createLink, type Link, type LinkInit } from './link.js'
import { parsePointer, valueAt } from './pointer.js'
import type { Property, Value } from './property.js'
import type { Reading, ReadSettings, Source } from './reading.js'
import type { Resource } from './resource.js'
import type { ResponseRecord } from './response-record.js'
import type { Schema } from './schema.js'
import { expandTemplate, isTemplate } from './template.js'
import { resolveUrl } from './url.js'

/** What all the resources of one document share. */
export interface Origin {
  /** Absent for local data. */
  source: Source | undefined
  settings: ReadSettings
  titleOf: (data: unknown) => string | undefined
}

/** What only the outermost resource of a document has. */
export interface Envelope {
  response?: ResponseRecord
  /** Its URL if the body declares none. */
  url?: string
  /** The URL that it was read from, and is reloaded from. */
  address?: string
  /** True if it was read from text in hand, which no request would give. */
  isParsed?: boolean
  links?: () => LinkInit[]
  total?: number
}

export interface Internals {
  reading: Reading
  origin: Origin
  envelope: Envelope | undefined
  describeError?: Error
  /** Where a member with no self link is written to. Only a guess, so it is not its `url`. */
  presumedUrl?: string
  /** Forms to offer in place of the reading's own. */
  forms?: Form[]
}

const UNSET = Symbol()

export class LazyResource<T = unknown> implements Resource<T> {
  readonly #internals: Internals
  #url: string | undefined | typeof UNSET = UNSET
  #data: T | typeof UNSET = UNSET
  #items: Resource[] | undefined | typeof UNSET = UNSET
  #properties: Property[] | undefined
  #linkInits: LinkInit[] | undefined
  #links: (Link | undefined)[] | undefined
  #embedded: { rel: string; resources: Resource[] }[] | undefined
  #forms: Form[] | undefined
  #made: Map<Reading | Behavior<unknown> | string, unknown> | undefined

  constructor(internals: Internals) {
    this.#internals = internals
    this.#forms = internals.forms
  }

  static internalsOf(resource: Resource): Internals {
    if (#internals in resource) return resource.#internals
    throw new TypeError('Expected a Resource made by Relkit')
  }

  get url(): string | undefined {
    if (this.#url === UNSET) {
      const self = memberOf(this.#internals.reading, 'url')
      const href = self !== undefined && isTemplate(self) ? expandTemplate(self) : self
      this.#url = (href === undefined ? href : this.#resolve(href)) ?? this.#internals.envelope?.url
    }
    return this.#url
  }

  get title(): string | undefined {
    return memberOf(this.#internals.reading, 'title') ?? this.#internals.origin.titleOf(this.data)
  }

  get data(): T {
    if (this.#data === UNSET)
      this.#data = deepFreeze(memberOf(this.#internals.reading, 'data') as T)
    return this.#data
  }

  get partial(): boolean {
    return this.#internals.envelope === undefined
  }

  get types(): string[] {
    return memberOf(this.#internals.reading, 'types') ?? []
  }

  get properties(): Property[] {
    if (!this.#properties) {
      const { reading, origin } = this.#internals
      const context = { kindOf: origin.settings.kindOf, decimals: origin.source?.decimals }
      const found = memberOf(reading, 'properties') ?? deriveProperties(reading, this.data, context)
      this.#properties = found.map((property) => this.#toProperty(property))
    }
    return this.#properties
  }

  get items(): Resource[] | undefined {
    if (this.#items === UNSET) {
      this.#items = memberOf(this.#internals.reading, 'items')?.map((item) => this.#child(item))
    }
    return this.#items
  }

  get total(): number | undefined {
    return memberOf(this.#internals.reading, 'total') ?? this.#internals.envelope?.total
  }

  get response(): ResponseRecord | undefined {
    return this.#internals.envelope?.response
  }

  get schema(): Schema | undefined {
    return this.#internals.reading.schema
  }

  get describeError(): Error | undefined {
    return this.#internals.describeError
  }

  links(rel?: string): Link[] {
    const inits = (this.#linkInits ??= this.#readLinks())
    const made = (this.#links ??= new Array(inits.length))
    const hasRel = this.#hasRel(rel)
    const links: Link[] = []
    inits.forEach((init, index) => {
      const link = hasRel(init) && (made[index] ??= createLink(init, this.#base))
      if (link) links.push(link)
    })
    return links
  }

  link(rel: string): Link | undefined {
    return this.links(rel)[0]
  }

  embedded(rel?: string): Resource[] {
    const groups = this.#embeddings().filter(this.#hasRel(rel))
    // One resource may stand under several relations.
    return [...new Set(groups.flatMap(({ resources }) => resources))]
  }

  rels(): string[] {
    return [...new Set([...this.links(), ...this.#embeddings()].map(({ rel }) => rel))]
  }

  forms(): Form[] {
    const { reading, origin } = this.#internals
    const context = { owner: this, base: this.#base, decimals: origin.source?.decimals }
    this.#forms ??= (memberOf(reading, 'forms') ?? []).flatMap(
      (init) => createForm(init, context) ?? [],
    )
    return [...this.#forms]
  }

  form(name: string): Form | undefined {
    const forms = this.forms()
    const hasRel = this.#hasRel(name)
    return (
      forms.find((form) => form.name === name) ??
      forms.find((form) => [form.name, ...(form.aliases ?? [])].some((rel) => hasRel({ rel }))) ??
      forms.find((form) => form.role === name)
    )
  }

  at(pointer: string): Resource | undefined {
    const keys = parsePointer(pointer)
    if (keys.length === 0) return this
    const data = valueAt(this.data, keys)
    if (data === undefined) return undefined
    const { reading } = this.#internals
    return this.#memo(pointer, () =>
      this.#child(reading.at?.(keys) ?? { data, schema: reading.schema?.at(pointer) }),
    )
  }

  as<B>(behavior: Behavior<B>): B | undefined {
    const bare = (id: string) => id.replace(/#$/, '')
    const matches = this.schema?.ids.some((id) => bare(id) === bare(behavior.schemaId))
    return matches ? this.#memo(behavior, () => behavior.create(this)) : undefined
  }

  toJSON(): T {
    return this.data
  }

  get #base(): string | undefined {
    const { reading, origin } = this.#internals
    return reading.base ?? origin.source?.url ?? origin.settings.root
  }

  #resolve(href: string): string | undefined {
    return resolveUrl(href, this.#base) ?? (this.#base === undefined ? href : undefined)
  }

  #memo<V>(key: Behavior<unknown> | string, make: () => V): V {
    let made = (this.#made ??= new Map()).get(key) as V | undefined
    if (made === undefined) this.#made.set(key, (made = make()))
    return made
  }

  #child(reading: Reading): Resource {
    let child = (this.#made ??= new Map()).get(reading) as Resource | undefined
    if (!child) {
      child = new LazyResource({ reading, origin: this.#internals.origin, envelope: undefined })
      this.#made.set(reading, child)
    }
    return child
  }

  #embeddings() {
    return (this.#embedded ??= (memberOf(this.#internals.reading, 'embedded') ?? []).map(
      ({ rel, readings }) => ({ rel, resources: readings.map((reading) => this.#child(reading)) }),
    ))
  }

  /** The body's links, and those of the headers that the body does not repeat. */
  #readLinks(): LinkInit[] {
    const { reading, envelope } = this.#internals
    const own = memberOf(reading, 'links') ?? []
    if (!envelope?.links) return own
    const headerLinks = envelope
      .links()
      .flatMap((init) => createLink(init, envelope.response?.url) ?? [])
    const isNew = ({ rel, href }: Link) =>
      !own.filter(this.#hasRel(rel)).some((init) => createLink(init, this.#base)?.href === href)
    return [...own, ...headerLinks.filter(isNew)]
  }

  #hasRel(wanted: string | undefined): (candidate: { rel: string }) => boolean {
    if (wanted === undefined) return () => true
    const { expandRel } = this.#internals.reading
    const canonical = (rel: string) => canonicalRel(expandRel?.(rel) ?? rel)
    const target = canonical(wanted)
    return ({ rel }) => rel === wanted || canonical(rel) === target
  }

  #toProperty({ name, label, values }: Property<Reading>): Property {
    return { name, label, values: values.map((value) => this.#toValue(value)) }
  }

  #toValue(value: Value<Reading>): Value {
    switch (value.kind) {
      case 'resource':
        return { kind: 'resource', value: this.#child(value.value) }
      case 'list':
        return { kind: 'list', value: value.value.map((item) => this.#toValue(item)) }
      case 'map':
        return { kind: 'map', value: value.value.map((member) => this.#toProperty(member)) }
      case 'link':
        return isTemplate(value.value)
          ? value
          : { ...value, value: this.#resolve(value.value) ?? value.value }
      case 'html':
        return { base: this.#base, ...value }
      default:
        return value
    }
  }
}

export function isResource(value: unknown): value is Resource {
  return value instanceof LazyResource
}

/** What a resource was made from. For the package's own use. */
export const internalsOf: (resource: Resource) => Internals = LazyResource.internalsOf
