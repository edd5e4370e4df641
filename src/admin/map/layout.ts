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

export async function layOut({ kinds, relations }: Graph): Promise<Layout> {
  const dagre = await import('@dagrejs/dagre')
  const graph = new dagre.Graph()
  graph.setGraph({ rankdir: 'LR', nodesep: 20, edgesep: 16, ranksep: 44, marginx: 16, marginy: 16 })

  // Dagre keeps nodes in a plain object, so a server's text cannot be their names.
  const nameOf = (kind: Kind) => String(kinds.indexOf(kind))
  // It writes each position into the object that it is given.
  const nodes = kinds.map((kind) => ({ kind, x: 0, y: 0, ...NODE_SIZE }))
  const edges = relations.map((relation) => {
    const text = shorten(relation.labels.join(', '))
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

/** An SVG path through the points, level at each of them. */
function curve(points: Point[]): string {
  return points
    .map(({ x, y }, index) => {
      const last = points[index - 1]
      if (!last) return `M${x},${y}`
      const middle = (last.x + x) / 2
      return `C${middle},${last.y} ${middle},${y} ${x},${y}`
    })
    .join('')
}
