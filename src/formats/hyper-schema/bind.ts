import { asString, getOwn, setOwn, toList, type JsonObject } from '../../model/json.js'
import { canonicalRel, PAGING_RELS } from '../../model/link.js'
import { toPointer, valueAt } from '../../model/pointer.js'
import { expandTemplate } from '../../model/template.js'
import { percentDecode, resolveUrl } from '../../model/url.js'
import type { Href, Variable } from './href.js'
import { descriptionsOf, type LinkDescription } from './link-descriptions.js'
import type { Place } from './place.js'

/** A link description with the values of one instance. */
export interface BoundLink {
  description: LinkDescription
  template: { href: string; base: string | undefined; defaults: JsonObject }
  /** The variables that a user is asked for. */
  inputs: Variable[]
  /** Where it leads, if every variable that the path needs has a value. */
  href: string | undefined
}

/** The links of the instance at a place: its own, and those that its parts anchor to it. */
export function bindLinks(place: Place, documentUrl: string | undefined): BoundLink[] {
  const hasAnchors = place.schema.registry.hasAnchoredLinks
  const pointer = hasAnchors && toPointer(place.keys)
  const places = [place]
  if (hasAnchors) for (const its of places) for (const member of its.members()) places.push(member)

  return places.flatMap((attachment) =>
    descriptionsOf(attachment.schema).links.flatMap((description) => {
      const { anchor, anchorPointer } = description.json
      const context =
        typeof anchorPointer === 'string' ? attachment.locate(anchorPointer) : undefined
      const isOwn = context ? toPointer(context) === pointer : attachment === place
      // With `anchor`, it is a link of some other resource.
      return (isOwn && !asString(anchor) && bind(description, attachment, documentUrl)) || []
    }),
  )
}

function bind(
  description: LinkDescription,
  place: Place,
  documentUrl: string | undefined,
): BoundLink | undefined {
  const { href, json, rel, hrefInput } = description
  const defaults = valuesFor(href, place, json)
  const inputs = href.variables.filter(
    ({ name }) =>
      hrefInput &&
      !hrefInput.member(percentDecode(name), false)?.allowsNothing &&
      (hrefInput.member(percentDecode(name), false) || getOwn(defaults, name) === undefined),
  )
  const missing = href.variables.filter(({ name }) => getOwn(defaults, name) === undefined)
  const required = toList(json.templateRequired)
  const isPaging = PAGING_RELS.includes(canonicalRel(rel))
  const isNeeded = (variable: Variable) =>
    required.includes(percentDecode(variable.name)) ||
    (isPaging && (variable.required || missing.length === href.variables.length))
  if (missing.some((variable) => isNeeded(variable) && !inputs.includes(variable))) return undefined

  const outer = baseAt(place, { description, place }, documentUrl)
  const base = description.base
    ? resolve(description.base, valuesFor(description.base, place, json), outer)
    : outer
  const isComplete = !missing.some((variable) => variable.required)
  return {
    description,
    template: { href: href.template, base, defaults },
    inputs,
    href: isComplete ? resolve(href, defaults, base) : undefined,
  }
}

/** Each `base` on the way down resolves against the one above, with the values of the link's instance. */
function baseAt(
  place: Place,
  link: { description: LinkDescription; place: Place },
  documentUrl: string | undefined,
): string | undefined {
  const outer = place.parent ? baseAt(place.parent, link, documentUrl) : documentUrl
  const { base, links } = descriptionsOf(place.schema)
  if (base) {
    const values = {
      ...valuesFor(base, place, {}),
      ...valuesFor(base, link.place, link.description.json),
    }
    return resolve(base, values, outer) ?? outer
  }
  // A relative self link is left out: resolved against itself, it would repeat its own path.
  const self = links.find(
    ({ rel, node, href }) =>
      rel === 'self' && node.dialect.selfIsBase && /^(\/|https?:)/.test(href.template),
  )
  if (!self || (place === link.place && link.description.rel === 'self')) return outer
  const values = valuesFor(self.href, place, self.json)
  const isComplete = self.href.variables.every(({ name, required }) => !required || name in values)
  return (isComplete && resolve(self.href, values, outer)) || outer
}

/** `null` counts as no value, as it does in any URI template. */
function valuesFor(
  { variables }: Href,
  place: Place,
  { templatePointers }: JsonObject,
): JsonObject {
  const values: JsonObject = {}
  for (const { name, paths } of variables) {
    const pointer = getOwn(templatePointers, percentDecode(name))
    const found =
      typeof pointer === 'string'
        ? [place.read(pointer)]
        : paths.map((keys) => valueAt(place.data, keys))
    const value = found.find((its) => its !== undefined && its !== null)
    if (value !== undefined) setOwn(values, name, value)
  }
  return values
}

/** Local data may have no base, and its references then stay as they are. */
function resolve({ template }: Href, values: JsonObject, base: string | undefined) {
  const reference = expandTemplate(template, values)
  return resolveUrl(reference, base) ?? (base === undefined ? reference : undefined)
}
