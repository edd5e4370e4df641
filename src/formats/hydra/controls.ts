import { isObject, toList } from '../../model/json.js'
import { HYDRA } from './context.js'
import { hasType, literalOf, textOf, toNode, type Node } from './node.js'

export const PAGING = ['first', 'previous', 'next', 'last']

/** Hydra's first draft had these on the collection itself. */
const OLD_PAGING = ['firstPage', 'previousPage', 'nextPage', 'lastPage']

const OF_COLLECTIONS = new Set([
  'member',
  'totalItems',
  'view',
  'manages',
  'memberAssertion',
  ...PAGING,
  ...OLD_PAGING,
])

const OF_ANY = new Set(['operation', 'collection', 'apiDocumentation', 'entrypoint'])

/**
 * What each key that is not data does: a keyword, the name of a Hydra term, or `template`. A bare
 * name counts only where it can mean nothing else, since a club has a `member` too.
 */
export function controlsOf(node: Node): Map<string, string> {
  const { json, context } = node
  const controls = new Map<string, string>()
  let isCollection: boolean | undefined
  for (const key in json) {
    const iri = context.expand(key)
    const name = iri.startsWith(HYDRA) ? iri.slice(HYDRA.length) : ''
    if (iri.startsWith('@')) controls.set(key, iri)
    else if (OF_COLLECTIONS.has(name) || OF_ANY.has(name)) controls.set(key, name)
    else if (OF_COLLECTIONS.has(key) && (isCollection ??= looksLikeCollection(node)))
      controls.set(key, key)
    else if (key === 'entrypoint' && hasType(node, 'ApiDocumentation')) controls.set(key, key)
    else if (typeof json[key] === 'object') {
      const [first] = toList(json[key])
      const inner = isObject(first) ? toNode(first, context) : undefined
      if (inner && isIriTemplate(inner, name || key)) controls.set(key, 'template')
      else if (inner && key === 'operation' && isOperation(inner)) controls.set(key, key)
    }
  }
  return controls
}

function looksLikeCollection(node: Node): boolean {
  const { json } = node
  if (hasType(node, 'PartialCollectionView', 'PagedCollection')) return true
  if ('member' in json && 'totalItems' in json) return true
  return hasType(node, 'Collection') && ['member', 'totalItems', 'view'].some((key) => key in json)
}

function isIriTemplate(node: Node, key: string): boolean {
  return (
    (key === 'search' || hasType(node, 'IriTemplate')) &&
    typeof literalOf(node, 'template') === 'string'
  )
}

function isOperation(node: Node): boolean {
  return /^(GET|POST|PUT|PATCH|DELETE)$/i.test(textOf(node, 'method') ?? '')
}
