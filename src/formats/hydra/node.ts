import { asString, isObject, toList, type JsonObject } from '../../model/json.js'
import { HYDRA, localName, type Context } from './context.js'

/** A JSON-LD object, with the context that its keys are read in. */
export interface Node {
  json: JsonObject
  context: Context
}

const STANDARD = 'http://www.w3.org/'

/** API Platform gives these to objects that have no URL. */
const BLANK_ID = /^_:|\/\.well-known\/genid\//

export function toNode(json: JsonObject, context: Context): Node {
  return { json, context: context.extend(json['@context']) }
}

/** The key under which a node has a keyword, such as `@id`. */
export function keywordKey({ json, context }: Node, keyword: string): string | undefined {
  if (keyword in json) return keyword
  for (const key in json) if (context.expand(key) === keyword) return key
  return undefined
}

export function keyword(node: Node, name: string): unknown {
  const key = keywordKey(node, name)
  return key === undefined ? undefined : node.json[key]
}

/** The members of a value, however they are wrapped: one, many, `@list` or `@set`. */
export function membersOf(value: unknown, context: Context): unknown[] {
  return toList(value).flatMap((member) => {
    const node = isObject(member) ? toNode(member, context) : undefined
    return (node && (keyword(node, '@list') ?? keyword(node, '@set'))) ?? member
  })
}

/** The values of a term of Hydra, RDFS or OWL, whether it is prefixed, bare, full or aliased. */
export function valuesOf(node: Node | undefined, name: string): unknown[] {
  if (!node) return []
  const { json, context } = node
  const keys = Object.keys(json).filter((key) => {
    const iri = context.expand(key)
    return key === name || (iri.startsWith(STANDARD) && localName(iri) === name)
  })
  return keys.flatMap((key) => membersOf(json[key], context))
}

export function literalOf(node: Node | undefined, name: string): unknown {
  const [value] = valuesOf(node, name)
  return node && isObject(value) ? keyword(toNode(value, node.context), '@value') : value
}

export function textOf(node: Node | undefined, ...names: string[]): string | undefined {
  return names.map((name) => asString(literalOf(node, name))).find(Boolean)
}

/** A string stands for the node that has it as its `@id`. */
export function asNodes(values: unknown[], context: Context): Node[] {
  return values.flatMap((value) => {
    if (isObject(value)) return toNode(value, context)
    return asString(value) ? { json: { '@id': value }, context } : []
  })
}

export function nodesAt({ json, context }: Node, key: string): Node[] {
  return asNodes(membersOf(json[key], context), context)
}

export function nodesOf(node: Node | undefined, name: string): Node[] {
  return node ? asNodes(valuesOf(node, name), node.context) : []
}

export function idOf(node: Node): string | undefined {
  return asString(keyword(node, '@id'))
}

export function isBlank(id: string): boolean {
  return BLANK_ID.test(id)
}

export function urlOf(node: Node): string | undefined {
  const id = idOf(node)
  return id === undefined || isBlank(id) ? undefined : node.context.resolve(id)
}

export function identityOf(node: Node): string | undefined {
  return urlOf(node) ?? idOf(node)
}

export function typesOf(node: Node): string[] {
  return toList(keyword(node, '@type')).filter((type) => typeof type === 'string')
}

export function hasType(node: Node, ...names: string[]): boolean {
  return typesOf(node).some((type) =>
    names.some((name) => type === name || node.context.expand(type) === HYDRA + name),
  )
}

/** True for an object that only names a node, and says nothing of it. */
export function isReference(node: Node): boolean {
  const isNaming = (key: string) => ['@id', '@type', '@context'].includes(node.context.expand(key))
  return Object.keys(node.json).every(isNaming) && idOf(node) !== undefined
}
