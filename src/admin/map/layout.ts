import type * as Dagre from '@dagrejs/dagre'
import type { Graph, Kind, Relation } from './graph.js'

export interface Point {
  x: number
  y: number
}

export interface Layout {
  width: number
  height: number
  /** Each at its centre. */
  nodes: (Point & { kind: Kind })[]
  edges: (Point & { relation: Relation; text: string; width: number; path: string })[]
}

export const NODE_SIZE = { width: 168, height: 52 }
export const LABEL_HEIGHT = 18
const CHARACTER_WIDTH = 6.2
const MAX_LABEL_LENGTH = 28
const TENSION = 0.9

/** About what the admin has room for on a laptop. */
const ROOM = 960

/** Left to right if that fits, else whichever way is narrower. */
export async function layOut(graph: Graph): Promise<Layout> {
  const dagre = await import('@dagrejs/dagre')
  const across = arrange(dagre, graph, 'LR')
  if (across.width <= ROOM) return across
  const down = arrange(dagre, graph, 'TB')
  return down.width < across.width ? down : across
}

function arrange(dagre: typeof Dagre, { kinds, relations }: Graph, rankdir: 'LR' | 'TB'): Layout {
  const graph = new dagre.Graph()
  graph.setGraph({ rankdir, nodesep: 28, edgesep: 20, ranksep: 56, marginx: 16, marginy: 16 })

  // Dagre keeps nodes in a plain object, so a server's text cannot be their names.
  const nameOf = (kind: Kind) => String(kinds.indexOf(kind))
  // It writes each position into the object that it is given.
  const nodes = kinds.map((kind) => ({ kind, x: 0, y: 0, ...NODE_SIZE }))
  const edges = relations.map((relation) => {
    const { from, to, labels } = relation
    const isObvious = from.role === 'root' && labels.join() === to.label
    const text = isObvious ? '' : shorten(labels.join(', '))
    const size = { width: text.length * CHARACTER_WIDTH + 12, height: LABEL_HEIGHT }
    return { relation, text, x: 0, y: 0, points: [] as Point[], labelpos: 'c', ...size }
  })
  for (const node of nodes) graph.setNode(nameOf(node.kind), node)
  for (const edge of edges)
    graph.setEdge(nameOf(edge.relation.from), nameOf(edge.relation.to), edge)
  dagre.layout(graph)

  const { width = 0, height = 0 } = graph.graph() as Partial<Layout>
  return {
    width,
    height,
    nodes,
    edges: edges.map((edge) => ({ ...edge, path: curve(edge.points) })),
  }
}

function shorten(text: string): string {
  return text.length > MAX_LABEL_LENGTH ? `${text.slice(0, MAX_LABEL_LENGTH - 1)}…` : text
}

/** A smooth SVG path through the points, which never swings beyond them. */
function curve(points: Point[]): string {
  const handle = (index: number, side: 1 | -1) => {
    const point = points[index] as Point
    const [before, after] = [points[index - 1], points[index + 1]]
    const along = (axis: keyof Point) => {
      const steps = [before && point[axis] - before[axis], after && after[axis] - point[axis]]
      const [a = 0, b = a] = steps.filter((step) => step !== undefined)
      return point[axis] + (a * b > 0 ? (side * a * b) / (a + b) : 0) * TENSION
    }
    return `${along('x')},${along('y')}`
  }
  return points
    .map(({ x, y }, index) =>
      index === 0 ? `M${x},${y}` : `C${handle(index - 1, 1)} ${handle(index, -1)} ${x},${y}`,
    )
    .join('')
}
