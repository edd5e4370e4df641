import { UnsavedError } from '../../model/errors/unsaved-error.js'
import type { Field } from '../../model/field.js'
import { fieldNamed } from '../../model/form-copies.js'
import type { Form } from '../../model/form.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import { recordOf } from '../../model/record.js'
import { exactRecordOf } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import type { ResponseRecord } from '../../model/response-record.js'
import type { Session } from '../session.js'
import { sendsJson } from './form-values.js'
import { latestForm } from './latest.js'
import { lostChanges } from './lost-changes.js'
import { currentValues, formOf, knowsMoreThanData, type EditForm } from './versions.js'

/** The paths of an edit's changes that the record lacks, although the server reported success. */
export async function findUnsaved(
  session: Session,
  form: EditForm,
  changes: JsonObject,
  answer: Resource | undefined,
): Promise<string[][]> {
  const before = currentValues(form)
  const shown = Object.entries(changes).filter(([name]) => isShownAgain(form, name, before))
  const names = shown.map(([name]) => name)
  const lostIn = (after: EditForm) => {
    const stored = currentValues(after)
    const lost = lostChanges(before, Object.fromEntries(shown), stored)
    const others = names.filter((name) => isOtherOption(form, name, changes[name], stored[name]))
    return [
      ...lost,
      ...others.filter((name) => !lost.some(([its]) => its === name)).map((name) => [name]),
    ]
  }

  // An answer may be abridged, so it can only show that nothing is missing.
  const isRecord = answer?.url === form.resource.url && !knowsMoreThanData(form, names)
  if (names.length === 0 || (answer && isRecord && !lostIn(formOf(answer, form))[0])) return []
  // The write is done, so a failure to read the record must not look like its own.
  const after = await latestForm(session, form, names, {}).catch(() => undefined)
  return after ? lostIn(after) : []
}

/**
 * Rejects unless the record has kept the changes to its associations. They are not in its data, so no
 * answer shows them, and a server may pass over the side of one that the other record owns.
 */
export async function checkAssociations(
  session: Session,
  form: EditForm,
  changes: JsonObject,
  { status }: ResponseRecord,
): Promise<void> {
  const isAssociation = (name: string) =>
    fieldNamed(form, name)?.kind === 'relation' && !Object.hasOwn(recordOf(form.resource), name)
  const linked = Object.entries(changes).filter(([name]) => isAssociation(name))
  if (linked.length === 0 || status === 202) return
  const lost = await findUnsaved(session, form, Object.fromEntries(linked), undefined)
  if (lost.length === 0) return
  const message = 'The server did not keep it. Change it in the related record'
  const errors = lost.map((path) => ({ pointer: toPointer(path), message }))
  throw new UnsavedError(form.target, `did not change ${lost.join(', ')}`, errors)
}

/** The paths of the values that a new record lacks, by the server's answer. */
export function findDropped(form: Form, values: JsonObject, created: Resource): string[][] {
  if (!sendsJson(form) || created.items) return []
  const shown = Object.entries(values).filter(([name]) => !isNeverShown(fieldNamed(form, name)))
  return lostChanges({}, Object.fromEntries(shown), exactRecordOf(created))
}

/** No tidying turns one option into another. */
function isOtherOption(form: Form, name: string, wanted: unknown, stored: unknown): boolean {
  const values = fieldNamed(form, name)?.options?.map(({ value }) => value) ?? []
  return wanted !== stored && values.includes(wanted) && values.includes(stored)
}

function isNeverShown(field: Field | undefined): boolean {
  return !!field?.writeOnly || field?.kind === 'password' || !!field?.inUrl || !!field?.inHeader
}

/** A page's form also has inputs that start empty each time, such as one for a comment. */
function isShownAgain(form: EditForm, name: string, before: JsonObject): boolean {
  if (isNeverShown(fieldNamed(form, name))) return false
  return sendsJson(form) || Object.hasOwn(recordOf(form.resource), name) || !!getOwn(before, name)
}
