import type { ReactElement, ReactNode } from 'react'
import type { Form } from '../../model/form.js'
import { useAdminMessages } from '../messages.js'
import { Menu } from '../parts/menu.js'

interface ActionMenuProps {
  forms: Form[]
  children: (form: Form, index: number) => ReactNode
}

/** The forms that would crowd a screen, each under its group where there are several. */
export function ActionMenu({ forms, children: control }: ActionMenuProps): ReactElement {
  const { moreActions } = useAdminMessages()
  const groups = [...new Set(forms.map(({ group }) => group))]
  return (
    <Menu label={moreActions}>
      {groups.map((group) => (
        <div key={group} data-part="actions">
          {group && groups.length > 1 && <strong>{group}</strong>}
          {forms.filter((form) => form.group === group).map(control)}
        </div>
      ))}
    </Menu>
  )
}
