import { memo, useState, type ReactElement, type ReactNode } from 'react'
import { cellsOf } from '../../model/cells.js'
import type { Resource } from '../../model/resource.js'
import { identityOf } from '../../model/sightings.js'
import { textOf } from '../../model/value-text.js'
import { useMessages } from '../../react/messages.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'
import { labelOfResource } from '../labels.js'
import { ResourceLink } from '../parts/resource-link.js'
import { PropList } from '../prop-list.js'
import { RelLinks } from '../rel-links.js'
import { rendererFor, type PropertyProps, type Renderers } from '../values/renderers.js'
import { NoValue, ValueView } from '../values/value-view.js'
import { type Column } from './columns.js'

interface RowProps {
  item: Resource
  /** From 0, among all the rows. */
  index: number
  columns: Column[]
  renderers: Renderers | undefined
  /** `undefined` if rows cannot be selected. */
  isSelected: boolean | undefined
  selectionKey: string | undefined
  onSelect: (key: string, isSelected: boolean) => void
}

export const VALUES_IN_A_CELL = 2

export const Row = /* @__PURE__ */ memo(function Row({
  item,
  index,
  columns,
  renderers,
  isSelected,
  selectionKey,
  onSelect,
}: RowProps): ReactElement {
  const messages = useMessages(VIEW_MESSAGES)
  const [isOpen, setIsOpen] = useState(false)
  const cells = cellsOf(item)
  const label = labelOfResource(item) ?? messages.untitled
  // A member with no URL has no page, so what the columns leave out opens in place.
  const hasMore =
    item.url === undefined &&
    [...cells.keys()].some((name) => !columns.some((column) => column.name === name))

  // Rows are reused by place. A renderer's state, such as an open confirmation, is its record's.
  const identity = identityOf(item)

  const contentOf = ({ name, isTitle }: Column): ReactNode => {
    const property = cells.get(name)
    const Renderer = rendererFor(renderers, name)
    const custom = Renderer && (
      <Renderer
        key={identity}
        property={property ?? { name, label: name, values: [] }}
        resource={item}
      />
    )
    if (!isTitle)
      return custom ?? (property ? <Cell property={property} resource={item} /> : <NoValue />)
    const content = custom ?? (property?.values.map(textOf).join(', ') || label)
    if (item.url !== undefined) return <ResourceLink href={item.url}>{content}</ResourceLink>
    if (!hasMore) return content
    return (
      <button
        type="button"
        data-variant="quiet"
        aria-expanded={isOpen}
        onClick={() => setIsOpen(!isOpen)}
      >
        {content}
      </button>
    )
  }

  return (
    <>
      <tr aria-rowindex={index + 2} data-state={isSelected ? 'selected' : undefined}>
        {isSelected !== undefined && (
          <td data-column="select">
            <input
              type="checkbox"
              aria-label={messages.selectRow(label)}
              checked={isSelected}
              disabled={selectionKey === undefined}
              onChange={({ target }) => selectionKey && onSelect(selectionKey, target.checked)}
            />
          </td>
        )}
        {columns.map((column) => (
          <td
            key={column.name}
            data-column={column.isTitle ? 'title' : column.isNumeric ? 'number' : undefined}
          >
            {contentOf(column)}
          </td>
        ))}
      </tr>
      {isOpen && (
        <tr data-state="details">
          <td colSpan={columns.length + (isSelected === undefined ? 0 : 1)}>
            <PropList key={identity} resource={item} renderers={renderers} />
            {item.links().length > 0 && <RelLinks resource={item} />}
          </td>
        </tr>
      )}
    </>
  )
})

function Cell({ property: { name, values }, resource }: PropertyProps): ReactNode {
  const { more } = useMessages(VIEW_MESSAGES)
  if (values.length === 0) return <NoValue />
  return (
    <>
      {values.slice(0, VALUES_IN_A_CELL).map((value, index) => (
        <span key={index}>
          {index > 0 && ', '}
          <ValueView value={value} name={name} resource={resource} isBrief />
        </span>
      ))}
      {values.length > VALUES_IN_A_CELL && <small> {more(values.length - VALUES_IN_A_CELL)}</small>}
    </>
  )
}
