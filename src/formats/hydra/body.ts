import { mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { resolveUrl } from '../../model/url.js'
import { restore } from './data.js'
import { keyword, urlOf } from './node.js'
import { isApiPlatform, type Subject } from './subject.js'

interface BodyDetails {
  /** True if it is sent as JSON-LD to an operation that the server described. */
  isJsonLd?: boolean
  /** The class that the operation expects. */
  type?: string
  /** The keys whose strings are IRIs. */
  relations?: string[]
}

export function toBody(
  values: JsonObject,
  subject: Subject,
  { isJsonLd, type, relations = [] }: BodyDetails = {},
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
  return { ...keywords, ...body }
}
