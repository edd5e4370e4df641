import { humanize } from '../../model/humanize.js'
import { asString } from '../../model/json.js'
import type { LinkInit } from '../../model/link.js'
import type { StringKind } from '../../model/property.js'
import type { ReadSettings } from '../../model/reading.js'
import { pathOf } from '../../model/url.js'
import { HYDRA, localName, type Context } from './context.js'
import { controlsOf, PAGING } from './controls.js'
import type { Graph } from './graph.js'
import { asNodes, membersOf, nodesAt, nodesOf, textOf, typesOf, urlOf, type Node } from './node.js'
import { templateOf } from './templates.js'

const KIND_BY_DATATYPE = new Map<string, StringKind>([
  ['date', 'date'],
  ['dateTime', 'timestamp'],
  ['anyURI', 'link'],
  ['HTML', 'html'],
])

/** The context has the first word. Where it has none, a path such as `/books/1` is an IRI. */
export function kindOf(
  key: string,
  value: string,
  context: Context,
  settings: ReadSettings,
): StringKind {
  const type = context.typeOf(key)
  if (type === '@id' || type === '@vocab') return value.startsWith('_:') ? 'string' : 'link'
  if (type) return KIND_BY_DATATYPE.get(localName(type)) ?? 'string'
  return settings.kindOf(key, /^\/(?!\/)\S*$/.test(value) ? context.resolve(value) : value)
}

/** The nodes that each property leads to, by relation. */
export function relatedTo(node: Node, graph: Graph): [rel: string, targets: Node[]][] {
  const { json, context } = node
  const controls = controlsOf(node)
  return Object.keys(json).flatMap((key) => {
    const control = controls.get(key)
    const rel = control?.replace(/Page$/, '') ?? key
    const isLink = [...PAGING, 'collection', 'entrypoint', 'apiDocumentation'].includes(rel)
    if (control && !isLink) return []
    const values = membersOf(json[key], context).flatMap((value) => {
      if (typeof value !== 'string' || control) return [value]
      if (context.typeOf(key) === '@vocab') return context.expand(value)
      const isIri = kindOf(key, value, context, graph.source.settings) === 'link'
      return isIri || value.startsWith('_:') ? value : []
    })
    const targets = asNodes(values, context).map(graph.lookUp)
    return targets.length > 0 ? [[rel, targets]] : []
  })
}

export function linksOf(node: Node, graph: Graph): LinkInit[] {
  const isEntryPoint = typesOf(node).some((type) => /entrypoint$/i.test(type))
  const toLink = (rel: string, target: Node): LinkInit[] => {
    const href = urlOf(target)
    if (href === undefined) return []
    // An entry point calls its lists `book`, where their URLs say `books`.
    const isNamedByUrl = isEntryPoint || rel === 'collection'
    const byUrl = isNamedByUrl
      ? asString(humanize(pathOf(href).replace(/^\w+:\/\/[^/]*/, '')))
      : undefined
    return [{ rel, href, title: textOf(target, 'title', 'name') ?? byUrl }]
  }

  const self = urlOf(node)
  const links: LinkInit[] = self ? [{ rel: 'self', href: self }] : []
  for (const [rel, targets] of relatedTo(node, graph))
    for (const target of targets) links.push(...toLink(rel, target))
  for (const [key, control] of controlsOf(node)) {
    if (control !== 'template' && control !== 'view') continue
    const targets = nodesAt(node, key)
    if (control === 'template') {
      const rel = shortRel(key, node.context) === 'search' ? 'search' : key
      links.push(...targets.map((template) => ({ rel, ...templateOf(template, node) })))
    }
    for (const view of control === 'view' ? targets.map(graph.lookUp) : []) {
      const href = urlOf(view)
      if (href && href !== self) links.push({ rel: 'self', href })
      for (const rel of PAGING) links.push(...nodesOf(view, rel).flatMap((to) => toLink(rel, to)))
    }
  }
  return links
}

/** One name for a relation, whether it is given as a term, with a prefix, or in full. */
export function shortRel(rel: string, context: Context): string {
  const iri = context.expand(rel)
  if (iri.startsWith(HYDRA)) return iri.slice(HYDRA.length)
  return rel.includes(':') ? (context.termFor(iri) ?? iri) : rel
}
