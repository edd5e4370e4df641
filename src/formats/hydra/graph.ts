import { FormatError } from '../../model/errors/format-error.js'
import { isObject, toList, type JsonObject } from '../../model/json.js'
import type { Reading, Source } from '../../model/reading.js'
import { pathOf } from '../../model/url.js'
import { parseLinkHeader } from '../http/link-header.js'
import { Context, type RemoteContexts } from './context.js'
import { mergeNodes } from './merge.js'
import { nestBlankNodes } from './nest.js'
import {
  asNodes,
  hasType,
  identityOf,
  keyword,
  toNode,
  urlOf,
  valuesOf,
  type Node,
} from './node.js'

const CONTEXT_REL = 'http://www.w3.org/ns/json-ld#context'

/** The nodes of one document. */
export interface Graph {
  source: Source
  context: Context
  /** Those at the top level. */
  nodes: Node[]
  /** The one that the document is about, unless it is a mere list of them. */
  main: Node | undefined
  /** All that the document says of a node, here or elsewhere. */
  lookUp(node: Node): Node
  /** One reading for each object, so that a cycle is a cycle and not an endless tree. */
  readings: Map<JsonObject, Reading>
}

export function readGraph(source: Source, remote: RemoteContexts): Graph {
  const { json, url, headers } = source
  if (!isObject(json) && !Array.isArray(json))
    throw new FormatError(url, 'a JSON-LD document must be an object or a list of them')
  const linked = parseLinkHeader(headers.link ?? '', url).filter(({ rel }) => rel === CONTEXT_REL)
  const outer = new Context(
    url,
    remote,
    linked.map(({ href }) => href),
  )
  const top = isObject(json) ? toNode(json, outer) : undefined
  const context = top?.context ?? outer
  const members = top ? keyword(top, '@graph') : json
  const hasState = top && Object.keys(top.json).some((key) => !context.expand(key).startsWith('@'))
  const own = top && (members === undefined || hasState) ? [top] : []
  const included = top ? toList(keyword(top, '@included')) : []
  const listed = [...own, ...asNodes([...toList(members), ...included], context)]
  const isNested = members === undefined && included.length === 0
  const { nodes, byId } = isNested
    ? { nodes: listed, byId: undefined }
    : nestBlankNodes(mergeNodes(listed))
  return {
    source,
    context,
    nodes,
    main: own.length > 0 ? nodes[0] : findMain(nodes, url, top !== undefined),
    lookUp: (node) => byId?.get(identityOf(node)) ?? node,
    readings: new Map(),
  }
}

/** True for a node that defines a property, and is no resource of the API. */
export function isDefinition(node: Node): boolean {
  return hasType(node, 'Link', 'TemplatedLink')
}

function isView(node: Node): boolean {
  return hasType(node, 'PartialCollectionView') && valuesOf(node, 'member').length === 0
}

function findMain(nodes: Node[], url: string, isGraph: boolean): Node | undefined {
  // A page's view has the URL that was asked for, and the collection has the members.
  const resources = nodes.filter((node) => !isDefinition(node) && !isView(node))
  const urls = resources.map(urlOf)
  const index = urls.includes(url)
    ? urls.indexOf(url)
    : urls.findIndex(
        (own) => own !== undefined && !own.includes('#') && pathOf(own) === pathOf(url),
      )
  return (
    resources[index] ??
    resources.find((node) => hasType(node, 'ApiDocumentation', 'Collection')) ??
    (isGraph && resources.length === 1 ? resources[0] : undefined)
  )
}
