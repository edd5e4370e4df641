import type { Behavior } from './behavior.js'
import { deriveProperties } from './derive-properties.js'
import { createForm, type Form } from './form.js'
import type { Internals, Origin } from './internals.js'
import { deepFreeze } from './json.js'
import { memberOf } from './lazy.js'
import { canonicalRel, createLink, type Link, type LinkInit } from './link.js'
import type { Listing } from './listing.js'
import { parsePointer, toPointer, valueAt } from './pointer.js'
import type { Property } from './property.js'
import type { Reading } from './reading.js'
import { resolveProperties } from './resolve-properties.js'
import type { Resource } from './resource.js'
import type { ResponseRecord } from './response-record.js'
import type { Schema } from './schema.js'
import { expandTemplate, isTemplate } from './template.js'
import { resolveUrl } from './url.js'

const UNSET = Symbol()

/** The parts of a resource that have been built so far. */
interface Built {
  url: string | undefined | typeof UNSET
  data: unknown
  items: Resource[] | undefined | typeof UNSET
  links: (Link | undefined)[] | undefined
  linkInits?: LinkInit[]
  properties?: Property[]
  embedded?: { rel: string; resources: Resource[] }[]
  forms?: Form[]
  listing?: Listing
  children?: Map<Reading, Resource>
  made?: Map<Behavior<unknown> | string, unknown>
}

export class LazyResource<T = unknown> implements Resource<T> {
  readonly #internals: Internals
  // One field, since a long page makes thousands of resources that are never looked at.
  #state: Built | undefined

  constructor(internals: Internals) {
    this.#internals = internals
  }

  static internalsOf(resource: Resource): Internals {
    assertResource(resource)
    return resource.#internals
  }

  get url(): string | undefined {
    if (this.#built.url === UNSET) {
      const self = memberOf(this.#internals.reading, 'url')
      const href = self !== undefined && isTemplate(self) ? expandTemplate(self) : self
      this.#built.url =
        (href === undefined ? href : this.#resolve(href)) ?? this.#internals.envelope?.url
    }
    return this.#built.url
  }

  get title(): string | undefined {
    const { reading, origin } = this.#internals
    return memberOf(reading, 'title') ?? origin.titleOf((this.#wrapped ?? this).data)
  }

  get data(): T {
    if (this.#built.data === UNSET)
      this.#built.data = deepFreeze(memberOf(this.#internals.reading, 'data'))
    return this.#built.data as T
  }

  get partial(): boolean {
    return this.#internals.envelope === undefined
  }

  get types(): string[] {
    return memberOf(this.#internals.reading, 'types') ?? []
  }

  get properties(): Property[] {
    if (this.#wrapped) return this.#wrapped.properties
    if (!this.#built.properties) {
      const { reading, origin } = this.#internals
      const context = { kindOf: origin.settings.kindOf, decimals: origin.source?.decimals }
      const found = memberOf(reading, 'properties') ?? deriveProperties(reading, this.data, context)
      this.#built.properties = resolveProperties(found, this.#base, (part) => this.#child(part))
    }
    return this.#built.properties
  }

  get items(): Resource[] | undefined {
    if (this.#built.items === UNSET) {
      const { reading, origin } = this.#internals
      this.#built.items = memberOf(reading, 'items')?.map(
        (item) => this.#built.children?.get(item) ?? createPart(item, origin),
      )
      this.#built.children = this.#built.children && this.#withItems(this.#built.children)
    }
    return this.#built.items
  }

  get total(): number | undefined {
    return memberOf(this.#internals.reading, 'total') ?? this.#internals.envelope?.total
  }

  get listing(): Listing | undefined {
    return this.items && (this.#built.listing ??= this.#internals.origin.listingOf(this))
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
    const inits = (this.#built.linkInits ??= this.#readLinks())
    return inits.map((_, index) => this.#linkAt(inits, index, rel)).filter((link) => !!link)
  }

  link(rel: string): Link | undefined {
    // Most members of a long page are asked once, and then it costs more to keep these than to read them.
    const inits = this.#built.links
      ? (this.#built.linkInits ??= this.#readLinks())
      : this.#readLinks()
    let link: Link | undefined
    for (let index = 0; !link && index < inits.length; index++)
      link = this.#linkAt(inits, index, rel)
    return link
  }

  embedded(rel?: string): Resource[] {
    const groups = this.#embeddings().filter((group) => this.#isRel(group.rel, rel))
    // One resource may stand under several relations.
    return [...new Set(groups.flatMap(({ resources }) => resources))]
  }

  rels(): string[] {
    return [...new Set([...this.links(), ...this.#embeddings()].map(({ rel }) => rel))]
  }

  forms(): Form[] {
    const { reading, origin } = this.#internals
    const context = {
      owner: this,
      record: this.#wrapped ?? this,
      base: this.#base,
      decimals: origin.source?.decimals,
    }
    this.#built.forms ??=
      this.#internals.forms ??
      (memberOf(reading, 'forms') ?? []).flatMap((init) => createForm(init, context) ?? [])
    return [...this.#built.forms]
  }

  form(name: string): Form | undefined {
    const forms = this.forms()
    return (
      forms.find((form) => form.name === name) ??
      forms.find((form) =>
        [form.name, ...(form.aliases ?? [])].some((rel) => this.#isRel(rel, name)),
      ) ??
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

  get #built(): Built {
    return (this.#state ??= { url: UNSET, data: UNSET, items: UNSET, links: undefined })
  }

  /** The record that it only wraps. */
  get #wrapped(): Resource | undefined {
    const wrapper = wrapperOf(this.#internals.reading)
    return wrapper === undefined ? undefined : this.at(toPointer([wrapper]))
  }

  get #base(): string | undefined {
    const { reading, origin } = this.#internals
    return reading.base ?? origin.source?.url ?? origin.settings.root
  }

  #resolve(href: string): string | undefined {
    return resolveUrl(href, this.#base) ?? (this.#base === undefined ? href : undefined)
  }

  #memo<V>(key: Behavior<unknown> | string, make: () => V): V {
    let made = (this.#built.made ??= new Map()).get(key) as V | undefined
    if (made === undefined) this.#built.made.set(key, (made = make()))
    return made
  }

  /** One `Resource` for each reading, however it is reached. A page that is only listed needs no index. */
  #child(reading: Reading): Resource {
    const children = (this.#built.children ??= this.#withItems(new Map()))
    const child = children.get(reading) ?? createPart(reading, this.#internals.origin)
    children.set(reading, child)
    return child
  }

  #withItems(children: Map<Reading, Resource>): Map<Reading, Resource> {
    if (this.#built.items === UNSET) return children
    for (const item of this.#built.items ?? []) children.set(internalsOf(item).reading, item)
    return children
  }

  #embeddings() {
    return (this.#built.embedded ??= (memberOf(this.#internals.reading, 'embedded') ?? []).map(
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
      !own.some((init) => this.#isRel(init.rel, rel) && createLink(init, this.#base)?.href === href)
    return [...own, ...headerLinks.filter(isNew)]
  }

  /** The link at an index if it has the relation. Each is built once, and only when asked for. */
  #linkAt(inits: LinkInit[], index: number, rel: string | undefined): Link | undefined {
    const init = inits[index]
    if (!init || !this.#isRel(init.rel, rel)) return undefined
    return ((this.#built.links ??= new Array(inits.length))[index] ??= createLink(init, this.#base))
  }

  #isRel(rel: string, wanted: string | undefined): boolean {
    if (wanted === undefined || rel === wanted) return true
    const { expandRel } = this.#internals.reading
    return canonicalRel(expandRel?.(rel) ?? rel) === canonicalRel(expandRel?.(wanted) ?? wanted)
  }
}

function createPart(reading: Reading, origin: Origin): Resource {
  return new LazyResource({ reading, origin, envelope: undefined })
}

/** The key that a reading's record is wrapped in. A schema describes the document as it is. */
export function wrapperOf({ wrappedIn, schema }: Reading): string | undefined {
  return schema ? undefined : wrappedIn
}

export function isResource(value: unknown): value is Resource {
  return value instanceof LazyResource
}

export function assertResource(value: unknown): asserts value is LazyResource {
  if (!isResource(value)) throw new TypeError('Expected a Resource made by Relkit')
}

/** What a resource was made from. For the package's own use. */
export const internalsOf: (resource: Resource) => Internals = LazyResource.internalsOf
