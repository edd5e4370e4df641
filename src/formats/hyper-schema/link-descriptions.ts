import { asString, getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { SchemaNode } from '../../schema/registry.js'
import type { SchemaView } from '../../schema/view.js'
import { parseHref, type Href } from './href.js'

/** One relation of a Link Description Object, in either style, before it meets an instance. */
export interface LinkDescription {
  rel: string
  json: JsonObject
  node: SchemaNode
  href: Href
  /** The `base` of the schema that has the link. */
  base: Href | undefined
  isReadable: boolean
  /** The unsafe methods that its target takes. */
  writes: string[]
  /** The body, or for `GET` the query. */
  input: SchemaView | undefined
  /** What a user may put in the template. */
  hrefInput: SchemaView | undefined
  target: SchemaView | undefined
}

export interface Descriptions {
  base: Href | undefined
  links: LinkDescription[]
}

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS']
/** Draft 07 has no way to say that a target cannot be read. These relations say so by their name. */
const ACTION =
  /(^|[:/#])(create|add|new|update|edit|delete|remove|destroy|submit|send|post)(?![a-z])[^:/#]*$/
const described = new WeakMap<SchemaView, Descriptions>()

export function descriptionsOf(schema: SchemaView): Descriptions {
  let found = described.get(schema)
  if (!found) {
    const baseOf = (node: SchemaNode | undefined) => {
      const base = asString(node?.json.base)
      return base && node ? parseHref(base, node, schema) : undefined
    }
    const outermost = schema.nodes.find(({ json }) => asString(json.base))
    const links = schema.nodes.flatMap((node) =>
      toList(node.json.links)
        .filter(isObject)
        .flatMap((json) => describeLink(json, node, schema))
        .map((link) => ({ ...link, base: node === outermost ? undefined : baseOf(node) })),
    )
    described.set(schema, (found = { base: baseOf(outermost), links }))
  }
  return found
}

/** The values of a header that `targetHints` expects of the target. */
export function hint(json: JsonObject, header: string): string[] {
  const hints = isObject(json.targetHints) ? Object.entries(json.targetHints) : []
  const values = toList(hints.find(([name]) => name.toLowerCase() === header)?.[1])
  return values.flatMap((value) => asString(value)?.split(',') ?? []).map((value) => value.trim())
}

function describeLink(json: JsonObject, node: SchemaNode, schema: SchemaView) {
  if (typeof json.href !== 'string') return []
  const href = parseHref(json.href, node, schema)
  const inside = (value: unknown) => {
    // Cloudflare's tools write this for the schema that has the link.
    if (getOwn(value, 'cfRecurse') === '') return schema.withBranches([])
    return isObject(value) || value === true ? schema.inside(node, value) : undefined
  }
  const input = inside(json.submissionSchema ?? json.schema)
  const rels = toList(json.rel).flatMap((rel) => asString(rel) ?? [])
  // Heroku's schemas have links that only a title names.
  const fallback = asString(json.title)?.toLowerCase().replace(/\s+/g, '-') ?? 'related'

  return (rels.length > 0 ? rels : [fallback]).map((rel) => {
    const methods = methodsOf(json, rel)
    const isReadable = methods.includes('GET')
    const own = rel === 'self' && isReadable ? schema.withBranches([]) : undefined
    const writes = methods.filter((method) => !SAFE_METHODS.includes(method))
    const target = inside(json.targetSchema) ?? own
    return {
      rel,
      json,
      node,
      href,
      isReadable,
      writes,
      input,
      hrefInput: inside(json.hrefSchema),
      target,
    }
  })
}

function methodsOf(json: JsonObject, rel: string): string[] {
  const named = asString(json.method)
  const allowed = (named ? [named] : hint(json, 'allow')).map((method) => method.toUpperCase())
  if (allowed.length > 0)
    return allowed.every((method) => SAFE_METHODS.includes(method))
      ? ['GET']
      : [...new Set(allowed)]
  if (json.submissionSchema === undefined && json.submissionMediaType === undefined) return ['GET']
  return ACTION.test(rel) ? ['POST'] : ['GET', 'POST']
}
