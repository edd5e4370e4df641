import type { Form } from '../../model/form.js'
import type { useAdminMessages } from '../messages.js'

const GENERIC_TITLE =
  /^(default|submit|create|add|new|post|edit|update|put|patch|replace|delete|remove)$|^partially update/i

/** The server's title for a form, unless that says no more than the form's role. */
export function labelOfForm(
  { role, title }: Form,
  messages: ReturnType<typeof useAdminMessages>,
): string {
  if (role === 'edit') return messages.editRecord
  if (!GENERIC_TITLE.test(title)) return title
  if (role === 'create') return messages.createRecord
  return role === 'delete' ? messages.deleteRecord : title
}
