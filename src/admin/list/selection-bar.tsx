import { useState, type ReactElement, type ReactNode } from 'react'
import { useFormatter } from '../../components/values/format.js'
import type { Resource } from '../../model/resource.js'
import { useAction } from '../../react/use-action.js'
import { useAdminMessages } from '../messages.js'
import { onDemand } from '../parts/on-demand.js'

interface SelectionBarProps {
  selected: Resource[]
  onClear: () => void
  /** Shown while nothing is selected. */
  children: ReactNode
}

const DeleteDialog = onDemand(() => import('../bulk/delete-dialog.js'))

export function SelectionBar({ selected, onClear, children }: SelectionBarProps): ReactElement {
  const messages = useAdminMessages()
  const format = useFormatter()
  // Fixed when the dialog opens, since the selection shrinks as its rows go.
  const [doomed, setDoomed] = useState<Resource[]>()
  const { isAvailable } = useAction(selected[0], 'delete', { enabled: !doomed })
  const canDelete = isAvailable || selected.some((record) => record.form('delete'))

  return (
    <>
      {selected.length === 0 ? (
        children
      ) : (
        <div data-part="selection">
          <strong aria-live="polite">
            {messages.selectedCount(format.number(selected.length))}
          </strong>
          {(canDelete || doomed) && (
            <button type="button" data-variant="danger" onClick={() => setDoomed(selected)}>
              {messages.deleteSelected}
            </button>
          )}
          <button type="button" data-variant="quiet" onClick={onClear}>
            {messages.clearSelection}
          </button>
        </div>
      )}
      {doomed && <DeleteDialog records={doomed} onClose={() => setDoomed(undefined)} />}
    </>
  )
}
