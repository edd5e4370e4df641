import type { Client } from '../../client/client.js'
import { sessionOf } from '../../client/create-client.js'
import type { FieldError } from '../../model/errors/validation-error.js'
import type { Form } from '../../model/form.js'
import { humanize } from '../../model/humanize.js'
import type { JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Resource } from '../../model/resource.js'
import type { FormTree } from './form-tree.js'

/** What the server has left out of a new record, for whoever announces that record. */
export const droppedFrom: WeakMap<Resource, FieldError[]> = new WeakMap()

/** An error for each of the user's changes that the record lacks after a save. */
export async function unsavedErrors(
  client: Client,
  tree: FormTree,
  form: Form,
  changes: JsonObject,
  result: Resource | undefined,
): Promise<FieldError[]> {
  const { resource, role } = form
  const { findDropped, findUnsaved } = await import('../../client/writes/index.js')
  let paths: string[][] = []
  if (role === 'create' && result) paths = findDropped(form, changes, result)
  if (role === 'edit' && resource)
    paths = await findUnsaved(sessionOf(client), { ...form, resource }, changes, result)
  return paths.map(toPointer).map((pointer) => {
    const label = tree.all().find((node) => node.pointer === pointer)?.field.label
    return { pointer, message: tree.settings.messages.notKept(label ?? humanize(pointer)) }
  })
}
