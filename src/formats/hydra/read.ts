import { deriveProperties } from '../../model/derive-properties.js'
import { asNumber, getOwn, toList, type JsonObject } from '../../model/json.js'
import { memberOf, once } from '../../model/lazy.js'
import type { Embedding, Reading, Source } from '../../model/reading.js'
import { inBrackets } from '../guesses/list-parameters.js'
import { guessTitle } from '../guesses/values.js'
import { HYDRA, localName, type RemoteContexts } from './context.js'
import { controlsOf } from './controls.js'
import { dataOf, nodeAt } from './data.js'
import { describe } from './describe.js'
import { isDefinition, readGraph, type Graph } from './graph.js'
import { kindOf, linksOf, relatedTo, shortRel } from './links.js'
import { withTypedLiterals } from './literals.js'
import {
  hasType,
  idOf,
  isReference,
  literalOf,
  nodesAt,
  typesOf,
  urlOf,
  type Node,
} from './node.js'
import { formsOf, writerOf } from './operations.js'
import { readProblem } from './problem.js'
import { contextName } from './subject.js'
import { explicitControls } from './templates.js'

export function readHydra(source: Source): Reading {
  return readDocument(readGraph(source, new Map()))
}

/** Reads the document again, or one node of it, now that remote contexts are loaded. */
function describer(graph: Graph, node?: Node): Reading['describe'] {
  const reread = (remote: RemoteContexts) => {
    const fresh = readGraph(graph.source, remote)
    const own = node ? { ...node, context: node.context.withRemote(remote) } : fresh.main
    const reading = node && own ? readNode(own, fresh) : readDocument(fresh)
    return { graph: fresh, node: own, reading }
  }
  return (_, context) => describe((node ?? graph).context, reread, context)
}

function readDocument(graph: Graph): Reading {
  const { main, nodes } = graph
  if (!main) {
    const members = nodes.filter((node) => !isDefinition(node))
    return {
      data: () => members.map(dataOf),
      items: once(() => members.map((node) => readNode(node, graph))),
      describe: describer(graph),
    }
  }
  const reading = readNode(main, graph)
  const isEmptyList = typesOf(main).some(
    (type) => main.context.expand(type) === `${HYDRA}Collection`,
  )
  return {
    ...reading,
    items: () => memberOf(reading, 'items') ?? (isEmptyList ? [] : undefined),
    embedded: () => [...(memberOf(reading, 'embedded') ?? []), ...strays(reading, graph)],
    problem: () => readProblem(main),
    describe: describer(graph),
  }
}

function readNode(node: Node, graph: Graph): Reading {
  const known = graph.readings.get(node.json)
  if (known) return known
  const { context } = node
  const { settings, decimals } = graph.source
  const data = once(() => dataOf(node))

  const reading: Reading = {
    url: () => urlOf(node),
    base: context.base,
    title: () => guessTitle(data()) ?? titleByMeaning(node, data()),
    types: () => typesOf(node),
    data,
    properties: () =>
      deriveProperties(reading, data(), {
        kindOf: (key, value) => kindOf(key, value, context, settings),
        decimals,
      }).map((property) => withTypedLiterals(property, node)),
    links: () => linksOf(node, graph),
    embedded: () => embeddedIn(node, graph),
    items: once(() => controlled(node, 'member')?.map((its) => readNode(graph.lookUp(its), graph))),
    total: () => (keyFor(node, 'totalItems') ? asNumber(literalOf(node, 'totalItems')) : undefined),
    controls: explicitControls,
    forms: () => formsOf({ node, graph }),
    expandRel: (rel) => shortRel(rel, context),
    spellList: contextName(node) === undefined ? undefined : inBrackets,
    at(keys) {
      const part = nodeAt(data(), keys)
      return part && readNode(part, graph)
    },
    writer: writerOf({ node, graph }),
    describe: describer(graph, node),
  }
  graph.readings.set(node.json, reading)
  return reading
}

function keyFor(node: Node, control: string): string | undefined {
  for (const [key, its] of controlsOf(node)) if (its === control) return key
  return undefined
}

function controlled(node: Node, control: string): Node[] | undefined {
  const key = keyFor(node, control)
  return key === undefined ? undefined : nodesAt(node, key)
}

/** The title under a key such as `schema:name`, or under an alias of one. */
function titleByMeaning(node: Node, data: JsonObject): string | undefined {
  const members = Object.keys(data).map((key) => [
    localName(node.context.expand(key)),
    toList(getOwn(data, key))[0],
  ])
  return guessTitle(Object.fromEntries(members))
}

function embeddedIn(node: Node, graph: Graph): Embedding[] {
  return relatedTo(node, graph).flatMap(([rel, targets]) => {
    const copies = targets.filter((target) => idOf(target) !== undefined && !isReference(target))
    return copies.length > 0 ? { rel, readings: copies.map((copy) => readNode(copy, graph)) } : []
  })
}

/** The nodes of a `@graph` that nothing leads to from the main one. */
function strays(main: Reading, graph: Graph): Embedding[] {
  if (graph.nodes.length === 1) return []
  const reached = new Set([main])
  for (const node of reached) {
    const embedded = memberOf(node, 'embedded') ?? []
    const lists = [memberOf(node, 'items') ?? [], ...embedded.map(({ readings }) => readings)]
    for (const reading of lists.flat()) reached.add(reading)
  }
  const readings = graph.nodes
    .filter((node) => !isDefinition(node) && !hasType(node, 'PartialCollectionView'))
    .map((node) => readNode(node, graph))
    .filter((reading) => !reached.has(reading))
  return readings.length > 0 ? [{ rel: 'graph', readings }] : []
}
