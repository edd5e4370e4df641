import type { ReactElement } from 'react'
import type { Column } from '../../components/table/columns.js'
import { useAdminMessages } from '../messages.js'
import { Menu } from '../parts/menu.js'

interface ColumnChooserProps {
  all: Column[]
  shown: readonly string[]
  /** `undefined` goes back to the defaults. */
  onChange: (names: string[] | undefined) => void
}

export function ColumnChooser({ all, shown, onChange }: ColumnChooserProps): ReactElement {
  const messages = useAdminMessages()
  const toggle = (name: string) =>
    onChange(shown.includes(name) ? shown.filter((other) => other !== name) : [...shown, name])
  return (
    <Menu label={messages.columns}>
      {all.map(({ name, label, isTitle }) => (
        <label key={name}>
          <input
            type="checkbox"
            checked={shown.includes(name)}
            disabled={isTitle && shown.includes(name)}
            onChange={() => toggle(name)}
          />
          {label}
        </label>
      ))}
      <button type="button" data-variant="quiet" onClick={() => onChange(undefined)}>
        {messages.resetColumns}
      </button>
    </Menu>
  )
}
