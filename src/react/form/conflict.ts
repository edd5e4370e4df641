import type { Client } from '../../client/client.js'
import { ConflictError } from '../../client/writes/conflict-error.js'
import { isEqual } from '../../model/equal.js'
import type { Field } from '../../model/field.js'
import { adaptLike } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import type { Resource } from '../../model/resource.js'
import type { FormTree } from './form-tree.js'

export type Side = 'mine' | 'theirs'

export interface ConflictField {
  field: Field
  mine: unknown
  theirs: unknown
  /** `mine` if the user changed it, and `theirs` if only the server did. */
  suggested: Side
}

/** The server has a newer version than the one that the user started from. */
export interface Conflict {
  /** Each field where the two differ. */
  fields: ConflictField[]
  /** Saves over the newer version. A field that is not named takes its suggested side. */
  resolve: (choices?: Record<string, Side>) => Promise<Resource | undefined>
}

/** The same form, as the server has it now. */
export async function reloadForm(
  client: Client,
  form: Form,
  cause?: Error,
): Promise<Form | undefined> {
  if (cause instanceof ConflictError && cause.latest) return adaptLike(form, cause.latest)
  if (!form.resource?.url) return undefined
  const resource = await client.get(form.resource, { fresh: true })
  const find = (from: Resource) =>
    from.forms().find(({ name, role }) => name === form.name && role === form.role)
  const latest = (form.schema ? undefined : find(resource)) ?? find(await client.describe(resource))
  return latest && adaptLike(form, latest)
}

/** Call it before the tree follows `latest`. `start` is the form that the user began with. */
export function compare(tree: FormTree, start: Form, latest: Form): ConflictField[] {
  return latest.fields.flatMap((field): ConflictField | [] => {
    const node = tree.find(field.name)
    if (!node || node.isLocked || field.kind === 'hidden') return []
    if (!node.isDirty && !tree.shows(node)) return []
    const before = start.fields.find(({ name }) => name === field.name)?.value
    const mine = node.isDirty ? node.value : before
    if (isEqual(mine, field.value)) return []
    return { field, mine, theirs: field.value, suggested: node.isDirty ? 'mine' : 'theirs' }
  })
}
