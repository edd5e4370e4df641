import { bodyValues } from '../../formats/http/form-request.js'
import { isEqual } from '../../model/equal.js'
import { HttpError } from '../../model/errors/http-error.js'
import { adaptLike, declaredOf, fieldNamed } from '../../model/form-copies.js'
import type { FormButton } from '../../model/form.js'
import { getOwn, type JsonObject } from '../../model/json.js'
import { exactRecordOf } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import { ConflictError } from './conflict-error.js'
import { pressing, withoutAbsent } from './form-values.js'
import { latestForm } from './latest.js'
import { lookAgain } from './look.js'
import { clashes, hasSameMembers, isSameValue, rebased } from './merge.js'
import { noteWritten, writtenOver } from './own-writes.js'
import { planEdit } from './plan-edit.js'
import { writerOf } from './plan.js'
import { strongTagOf } from './precondition.js'
import { whileShowing } from './preview.js'
import { settleCache } from './settle-cache.js'
import { checkAssociations } from './unsaved.js'
import { currentValues, formOf, isPatch, knowsMoreThanData, type EditForm } from './versions.js'
import { write, type Outcome } from './write.js'

export interface EditOptions extends WriteOptions {
  button?: FormButton
  basedOn?: Resource
}

/** Makes a user's changes in the record as the server has it now, unless someone else was first. */
export function edit(
  session: Session,
  given: EditForm,
  entered: JsonObject,
  url: string,
  options: EditOptions,
): Promise<Outcome> {
  const [seen, preset] = completed(given)
  const { basedOn: base = seen.resource } = options
  // A caller that names its version keeps track of its own writes, and checks them.
  const own = options.basedOn ? {} : writtenOver(base)
  const changes = changesIn(seen, { ...preset, ...entered }, own)

  return whileShowing(session, seen.resource, withoutAbsent(changes), options, async () => {
    const names = isPatch(seen) ? Object.keys(changes) : seen.fields.map(({ name }) => name)
    const found = await latestForm(session, seen, names, options)
    const latest = found ? withResourceOf(found, adaptLike(seen, found)) : seen
    const send = (made: JsonObject) => {
      const [form, values] = pressing(latest, made, sameButton(latest, seen, options.button))
      const steps = planEdit(withResourceOf(latest, form), writerOf(seen.resource), values)
      const details = { url, steps, form: latest, changes: made, base, latest: found?.resource }
      return write(session, { ...details, subject: seen.resource }, options)
    }

    const start = { form: formOf(base, seen), own }
    const lost = found ? await overtaken(session, start, latest, changes, options) : []
    if (lost.length === 0) {
      const before = { ...currentValues(seen), ...own }
      const outcome = await send(rebased(changes, before, currentValues(latest)))
      if (options.basedOn) return outcome
      await checkAssociations(session, latest, changes, outcome.response)
      noteWritten(base, changes, outcome.result)
      return outcome
    }

    // A server that gave a tag words the refusal itself. If it ignores the tag, no value changes.
    if (strongTagOf(base) && strongTagOf(base) !== strongTagOf(latest.resource))
      await send({}).catch(rethrowConflict)
    void settleCache(session, { url, subject: seen.resource, effect: 'outdated' })
    const described = knowsMoreThanData(seen, names) ? found : undefined
    throw new ConflictError(seen, lost.join(', '), described)
  })
}

function rethrowConflict(error: unknown): void {
  if (error instanceof HttpError && error.status === 412) throw error
}

/**
 * An application's copy of a form, with the fields that it leaves out, which keep their values.
 * The values that the application has put in its fields are changes.
 */
function completed(copy: EditForm): [EditForm, JsonObject] {
  const declared = declaredOf(copy)
  if (!declared || declared.fields === copy.fields) return [copy, {}]
  const preset: JsonObject = {}
  const own = copy.fields.map((field) => {
    const { value, disabled } = fieldNamed(declared, field.name) ?? {}
    if (field.value !== undefined && !isEqual(field.value, value)) preset[field.name] = field.value
    return { ...field, value, disabled, readOnly: field.readOnly ?? field.disabled }
  })
  const leftOut = declared.fields.filter(({ name }) => !fieldNamed(copy, name))
  return [{ ...copy, resource: copy.resource, fields: [...own, ...leftOut] }, preset]
}

function changesIn(form: EditForm, entered: JsonObject, own: JsonObject): JsonObject {
  const record = exactRecordOf(form.resource)
  const isUnchanged = (name: string, value: unknown) => {
    const field = fieldNamed(form, name)
    if (field?.writeOnly && value === '') return true
    if (Object.hasOwn(own, name) && !isEqual(value, own[name])) return false
    return isEqual(value, getOwn(record, name)) && isEqual(value, field?.value ?? value)
  }
  return Object.fromEntries(
    Object.entries(bodyValues(form, entered)).filter(([name, value]) => !isUnchanged(name, value)),
  )
}

/** The names of the changed values that someone else has changed too. */
async function overtaken(
  session: Session,
  { form: base, own }: { form: EditForm; own: JsonObject },
  latest: EditForm,
  changes: JsonObject,
  options: WriteOptions,
): Promise<string[]> {
  const before = { ...currentValues(base), ...own }
  const now = currentValues(latest)
  // A server may list the records of a relation in another order each time.
  const isShuffled = (name: string) =>
    !!fieldNamed(latest, name)?.multiple && hasSameMembers(before[name], now[name])
  const names = clashes(changes, before, now).filter((name) => !isShuffled(name))
  const isSameView = base.resource.response?.url === latest.resource.response?.url
  if (names.length === 0 || isSameView) return names

  // A list or a projection may only have abridged the value, and then it still does.
  const again = await lookAgain(session, base.resource, options)
  if (!again) return names
  const [was, is] = [base.resource, again].map(exactRecordOf)
  // An empty relation may be a link that led nowhere, unless the whole record has it as a value.
  const isData = (name: string) =>
    !knowsMoreThanData(base, [name]) ||
    (before[name] === undefined && !knowsMoreThanData(latest, [name]))
  const isAbridged = (name: string) =>
    isData(name) && isSameValue(getOwn(was, name), getOwn(is, name))
  return names.filter((name) => !isAbridged(name))
}

/** A button may have a `wrap` of its own, which knows the hidden values of its version. */
function sameButton(latest: EditForm, seen: EditForm, button: FormButton | undefined) {
  const own = button && latest.buttons?.[seen.buttons?.indexOf(button) ?? -1]
  return own && own.label === button.label ? own : button
}

function withResourceOf({ resource }: EditForm, form: Omit<EditForm, 'resource'>): EditForm {
  return { ...form, resource }
}
