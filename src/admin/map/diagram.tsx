import { useId, useState, type ReactElement } from 'react'
import { ResourceLink } from '../../components/parts/resource-link.js'
import { VisuallyHidden } from '../../components/parts/visually-hidden.js'
import { useMessages } from '../../react/messages.js'
import type { Kind } from './graph.js'
import { LABEL_HEIGHT, NODE_SIZE, type Layout } from './layout.js'
import { MAP_MESSAGES } from './messages.js'
import { useFit } from './use-fit.js'

const MAX_PATTERN_LENGTH = 19

/** The lines are SVG. The nodes are HTML on top of it, so that a router's own link can be one. */
export function Diagram({ layout }: { layout: Layout }): ReactElement {
  const { width, height, nodes, edges } = layout
  const messages = useMessages(MAP_MESSAGES)
  const arrow = useId()
  const [canvas, zoom] = useFit(width)
  const [active, setActive] = useState<Kind>()
  const labelOf = (kind: Kind) => kind.label ?? messages.mapRoot

  return (
    <div data-relkit="map-canvas" ref={canvas} style={{ overflow: 'auto' }}>
      <div data-relkit="map-diagram" style={{ position: 'relative', width, height, zoom }}>
        <svg width={width} height={height} aria-hidden>
          <marker
            id={arrow}
            viewBox="0 0 8 8"
            refX="8"
            refY="4"
            markerWidth="8"
            markerHeight="8"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0,0 8,4 0,8z" />
          </marker>
          {edges.map(({ relation, path, text, x, y, width }, index) => (
            <g
              key={index}
              data-from={relation.from.role}
              data-state={
                active && ([relation.from, relation.to].includes(active) ? 'active' : 'faded')
              }
            >
              <path d={path} fill="none" stroke="currentColor" markerEnd={`url(#${arrow})`} />
              {text && (
                <>
                  <rect
                    x={x - width / 2}
                    y={y - LABEL_HEIGHT / 2}
                    width={width}
                    height={LABEL_HEIGHT}
                    rx="4"
                    fill="Canvas"
                  />
                  <text x={x} y={y} textAnchor="middle" dominantBaseline="central" fontSize="11">
                    {text}
                  </text>
                </>
              )}
            </g>
          ))}
        </svg>
        <ul aria-label={messages.mapLabel}>
          {nodes.map(({ kind, x, y }) => (
            <li
              key={kind.pattern}
              data-role={kind.role}
              style={{
                position: 'absolute',
                left: x - NODE_SIZE.width / 2,
                top: y - NODE_SIZE.height / 2,
                ...NODE_SIZE,
              }}
              onFocus={() => setActive(kind)}
              onBlur={() => setActive(undefined)}
              onPointerEnter={() => setActive(kind)}
              onPointerLeave={() => setActive(undefined)}
            >
              <ResourceLink href={kind.url} title={kind.pattern}>
                {labelOf(kind)}
              </ResourceLink>
              <code>{shortenStart(kind.pattern)}</code>
              <VisuallyHidden>
                {edges
                  .filter(({ relation }) => relation.from === kind)
                  .map(({ relation }) =>
                    messages.mapRelation(relation.labels.join(', '), labelOf(relation.to)),
                  )
                  .join('. ')}
              </VisuallyHidden>
            </li>
          ))}
        </ul>
      </div>
    </div>
  )
}

/** The end of a pattern says the most. */
function shortenStart(pattern: string): string {
  if (pattern.length <= MAX_PATTERN_LENGTH) return pattern
  return `…${pattern.slice(1 - MAX_PATTERN_LENGTH).replace(/^[^/]*(?=\/)/, '')}`
}
