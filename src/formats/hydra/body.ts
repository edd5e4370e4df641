import { mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { resolveUrl } from '../../model/url.js'
import { restore } from './data.js'
import { lexicalForm } from './literals.js'
import { keyword, urlOf } from './node.js'
import { isApiPlatform, type Subject } from './subject.js'

interface BodyDetails {
  /** True if it is sent as JSON-LD to an operation that the server described. */
  isJsonLd?: boolean
  /** The class that the operation expects. */
  type?: string
  /** The keys whose strings are IRIs. */
  relations?: string[]
  /** For keys that are full IRIs, to which no context gives a type. */
  datatypes?: Map<string, string>
}

export function toBody(
  values: JsonObject,
  subject: Subject,
  { isJsonLd, type, relations = [], datatypes }: BodyDetails = {},
): JsonObject {
  const { node } = subject
  const { url, decimals } = subject.graph.source
  const isPlatform = isApiPlatform(subject)
  const isRdf = isJsonLd && !isPlatform
  const root = resolveUrl('/', url) ?? '/'

  const toReference = (key: string, value: unknown): unknown => {
    if (Array.isArray(value)) return value.map((member) => toReference(key, member))
    if (typeof value !== 'string') return value
    // API Platform's IRIs are paths, though a resource's `url` is absolute.
    if (isPlatform) return value.startsWith(root) ? value.slice(root.length - 1) : value
    return isRdf && node.context.typeOf(key) === undefined ? { '@id': value } : value
  }
  const restored = restore(values, node, { hasBareReferences: isPlatform, decimals })
  const body = mapValues(restored, (value, key) =>
    relations.includes(key) ? toReference(key, value) : value,
  )
  if (!isRdf) return body

  // A server that reads the body as RDF cannot understand its keys without their context.
  const definitions = node.context.definitions.map((definition) =>
    typeof definition === 'string' ? resolveUrl(definition, url) : definition,
  )
  const keywords = withoutUndefined({
    '@context': definitions.length > 1 ? definitions : definitions[0],
    '@id': urlOf(node),
    '@type': keyword(node, '@type') ?? type,
  })
  const typed = mapValues(body, (value, key) =>
    Object.hasOwn(node.json, key) ? value : withType(value, datatypes?.get(key)),
  )
  return { ...keywords, ...typed }
}

/** A property's first value has no earlier one to take its type from. */
function withType(value: unknown, type: string | undefined): unknown {
  if (Array.isArray(value)) return value.map((member) => withType(member, type))
  const text = lexicalForm(value)
  if (!type || typeof text !== 'string') return value
  return type === '@id' ? { '@id': text } : { '@type': type, '@value': text }
}
