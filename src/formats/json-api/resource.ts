import { deriveProperties } from '../../model/derive-properties.js'
import { withDecimalsOf } from '../../model/exact-number.js'
import { humanize } from '../../model/humanize.js'
import { getOwn, toList, type JsonObject } from '../../model/json.js'
import type { Property, Value } from '../../model/property.js'
import type { Embedding, Reading } from '../../model/reading.js'
import { guessTitle } from '../guesses/values.js'
import { toText } from '../http/to-text.js'
import { hrefOf, readLinks, relationshipLinks, spellList } from './links.js'
import {
  dataOf,
  idOf,
  isIdentifier,
  membersOf,
  relationshipsOf,
  typeOf,
  type Relationship,
} from './members.js'
import { recordWriter } from './record-writer.js'
import { guessUrl, type Scope } from './scope.js'

export const describing = (): Promise<typeof import('./describe.js')> => import('./describe.js')

export function readResource(node: JsonObject, scope: Scope): Reading {
  const known = scope.readings.get(node)
  if (known) return known
  const url = () => recordUrl(node, scope) ?? guessUrl(node, scope, 'likely')
  const reading: Reading = {
    url,
    guessedUrl: () => (recordUrl(node, scope) === undefined ? url() : undefined),
    title: () => titleOf(node),
    types: () => toList(typeOf(node)),
    data: () => dataOf(node),
    // With nothing to show, an identifier that has a URL is loaded by whatever follows it.
    properties: () => (isIdentifier(node) && !node.meta && url() ? [] : propertiesOf(node, scope)),
    links: () => [...readLinks(node.links), ...relationshipsOf(node).flatMap(relationshipLinks)],
    embedded: () => relationshipsOf(node).flatMap((its) => embeddingOf(its, scope) ?? []),
    spellList,
    writer: recordWriter(node, scope.source),
    describe: async (_, context) =>
      (await describing()).describeRecord(node, scope, context, (located) =>
        readResource(node, located),
      ),
  }
  scope.readings.set(node, reading)
  return reading
}

export function selfOf(node: JsonObject): string | undefined {
  return hrefOf(getOwn(node.links, 'self'))
}

/** Drupal pins `self` to a revision, where it refuses writes and a reload would never show an edit. */
export function recordUrl(node: JsonObject, { source }: Scope): string | undefined {
  const self = selfOf(node)
  const isAskedFor = /[?&]resourceVersion=/.test(source.url)
  return isAskedFor ? self : self?.replace(/\?resourceVersion=id(:|%3A)\d+$/i, '')
}

export function plainProperties(data: JsonObject, { source }: Scope): Property<Reading>[] {
  const context = { kindOf: source.settings.kindOf, decimals: source.decimals }
  return deriveProperties({ data }, data, context)
}

/** Member names are often dasherized, as in `first-name`. */
function titleOf({ attributes }: JsonObject): string | undefined {
  const members = membersOf(attributes).map(([name, value]) => [name.replace('-', '_'), value])
  return guessTitle(Object.fromEntries(members))
}

function propertiesOf(node: JsonObject, scope: Scope): Property<Reading>[] {
  const id = idOf(node)
  const relationships = relationshipsOf(node)
  const attributes = Object.fromEntries(membersOf(node.attributes))
  const notes = relationships.flatMap((its) => {
    const note = noteOn(its)
    return note ? [[its.name, note]] : []
  })
  const meta = withDecimalsOf(
    Object.fromEntries([...notes, ...membersOf(node.meta)]) as JsonObject,
    node.meta,
  )
  return [
    ...plainProperties(
      withDecimalsOf({ ...(id && { id }), ...attributes }, node.attributes),
      scope,
    ),
    ...relationships.flatMap((its) => {
      const values = valuesOf(its, scope)
      return values ? { name: its.name, label: humanize(its.name), values } : []
    }),
    ...plainProperties(Object.keys(meta).length > 0 ? { meta } : {}, scope),
  ]
}

/** A relationship's `meta`, with that of its identifiers, where Drupal keeps an image's alt text. */
function noteOn({ meta, identifiers = [], isMany }: Relationship): unknown {
  const own = membersOf(meta)
  const each = identifiers.map((identifier) =>
    membersOf(identifier.meta).filter(([name]) => !name.startsWith('drupal_internal__')),
  )
  if (each.every((entries) => entries.length === 0)) return own.length > 0 ? meta : undefined
  if (!isMany) return Object.fromEntries([...each.flat(), ...own])
  const data = each.map((entries) => Object.fromEntries(entries))
  return own.length > 0 ? { ...Object.fromEntries(own), data } : data
}

function valuesOf(relationship: Relationship, scope: Scope): Value<Reading>[] | undefined {
  const { name, identifiers, isMany, links } = relationship
  const related = hrefOf(getOwn(links, 'related'))
  const asLink = (href: string): Value<Reading> => ({ kind: 'link', value: href })
  const whole = related ? [{ ...asLink(related), title: humanize(name) }] : undefined
  if (!identifiers) return whole
  if (identifiers.length === 0) return isMany ? [] : [{ kind: 'null', value: null }]

  const certainty = related ? 'listed' : 'likely'
  const values = identifiers.map((identifier): Value<Reading> | undefined => {
    const node = scope.find(identifier)
    if (node && !isIdentifier(node)) return { kind: 'resource', value: readResource(node, scope) }
    const href = guessUrl(identifier, scope, certainty) ?? (isMany ? undefined : related)
    return href === undefined ? undefined : asLink(href)
  })
  if (whole && values.every((value) => !value)) return whole
  return identifiers.map(
    (identifier, index) =>
      values[index] ?? { kind: 'string', value: idOf(identifier) ?? toText(identifier.lid ?? '') },
  )
}

/** Bare identifiers are embedded only where no `related` link can do better. */
function embeddingOf({ name, identifiers, links }: Relationship, scope: Scope) {
  if (!identifiers) return undefined
  const nodes = identifiers.map((identifier) => scope.find(identifier) ?? identifier)
  if (nodes.length > 0 && nodes.every(isIdentifier) && hrefOf(getOwn(links, 'related')))
    return undefined
  const readings = [...new Set(nodes)].map((node) => readResource(node, scope))
  return { rel: name, readings } satisfies Embedding
}
