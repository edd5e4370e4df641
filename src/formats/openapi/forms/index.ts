import type { FormInit } from '../../../model/form.js'
import { memberOf } from '../../../model/lazy.js'
import type { Reading } from '../../../model/reading.js'
import type { Api } from '../api/api.js'
import type { Operation } from '../document/types.js'
import { actionOf } from './actions.js'
import { isListPath } from './bulk.js'
import { createForm } from './create.js'
import { editForm } from './edit.js'
import { hostedBy, hostedForm } from './hosts.js'
import { isJsonApi } from './json-api.js'
import { createOf, deleteOf, editsOf, valuesFor, type Aimed } from './roles.js'
import { subjectOf } from './subject-of.js'
import { knownValues, type FormsContext, type Subject } from './subject.js'
import { describedWriter } from './writer.js'

export { checkSingle } from './bulk.js'

/** More actions than these are listed apart. */
const FEW = 3
const LIKE_A_ROLE = /^(edit|update|delete|remove)/i

/** Adds the forms that a document declares for a list or a record. The server's own come first. */
export async function withForms(reading: Reading, given: FormsContext): Promise<Reading> {
  // A relationship's own URL holds links, and its format knows how those are written.
  if (reading.writer?.unlink) return reading
  const subject = subjectOf(reading, given)
  const { api, place, record } = subject
  const isList = !place.filter && (isListPath(api, place.route) || !!given.context.resource.items)
  const create =
    place.kind === 'list' && place.collection && createOf(api, place.collection, place.values)
  const edits = isList ? [] : editsOf(api, place, record)
  const deletion = isList ? undefined : deleteOf(api, place, record)

  const own = ownForms(subject, isList)
  const hasSpoken = own.some(
    ({ role }) => role === 'create' || role === 'edit' || role === 'delete',
  )
  const made = hasSpoken
    ? []
    : await Promise.all([
        create && createForm(subject, create),
        ...edits.map((aimed, index) =>
          editForm(subject, aimed).then(
            (form) => form && { ...form, name: index ? 'replace' : 'edit' },
          ),
        ),
        deletion && deleteForm(subject, deletion),
      ])
  const taken = [create, ...edits, deletion].flatMap((aimed, index) =>
    aimed && (hasSpoken || made[index]) ? aimed.operation : [],
  )
  return {
    ...reading,
    forms: () => [
      ...own,
      ...made.flatMap((form) => form || []),
      ...actionsOf(subject, taken, isList || hasSpoken),
    ],
    formsAreComplete: true,
    writer: hasSpoken ? reading.writer : describedWriter(reading.writer),
  }
}

/** Adds the operations that belong to no list and no record. */
export function withHomeForms(reading: Reading, api: Api): Reading {
  const creates = () => api.collections().map((its) => createOf(api, its, [])?.operation)
  const forms = () => {
    const taken = creates()
    return hostedBy(api, api.root)
      .filter(({ operation }) => !taken.includes(operation))
      .map((hosted) => hostedForm(api, hosted, { url: api.urlOf(hosted.operation) }))
  }
  return {
    ...reading,
    forms: () => [...(memberOf(reading, 'forms') ?? []), ...withDistinctNames(forms())],
    formsAreComplete: true,
  }
}

/** The forms that the server's answers gave. JSON:API's are only inferred, from `Allow` and the data. */
function ownForms({ reading, context }: Subject, isList: boolean): FormInit[] {
  if (isJsonApi({ reading })) return []
  const forms = context.resource.forms()
  return (memberOf(reading, 'forms') ?? [])
    .map((init) => ({ ...init, role: forms.find(({ name }) => name === init.name)?.role }))
    .filter(({ role }) => !isList || (role !== 'edit' && role !== 'delete'))
}

function deleteForm(subject: Subject, { operation, url }: Aimed): FormInit {
  const read = subject.place.route.operation('GET')
  const form = actionOf(operation, { url, asksAll: false, known: knownValues(subject), read })
  return { ...form, name: 'delete', title: 'Delete', role: 'delete' }
}

/** They stand apart on a list, and where the server's own forms say what may be done now. */
function actionsOf(subject: Subject, taken: Operation[], areApart: boolean): FormInit[] {
  const { api, place, record } = subject
  // What else is at a list's path is about the list, and not about a record that is filtered from it.
  if (place.filter) return []
  const [known, read] = [knownValues(subject), place.route.operation('GET')]
  const { resource } = subject.context
  const offered = new Set([
    ...resource.links().map(({ href }) => `GET ${href}`),
    ...resource.forms().map(({ method, target }) => `${method} ${target}`),
  ])
  const forms = hostedBy(api, place.route).flatMap((hosted) => {
    const values = !taken.includes(hosted.operation) && valuesFor(hosted.operation, place, record)
    const url = values && api.urlOf(hosted.operation, values)
    if (!url || offered.has(`${hosted.operation.method} ${url}`)) return []
    return hostedForm(api, hosted, { url, known, read })
  })
  const isPlain = ({ method, title = '' }: FormInit) =>
    method === 'POST' && !LIKE_A_ROLE.test(title)
  const areFew = !areApart && forms.filter(isPlain).length <= FEW
  return withDistinctNames(forms).map((form) =>
    areFew && isPlain(form) ? { ...form, group: undefined } : form,
  )
}

/** Documents repeat an `operationId`, and a form is opened by its name. */
function withDistinctNames(forms: FormInit[]): FormInit[] {
  const names = new Set<string>()
  return forms.map((form) => {
    const name = names.has(form.name) ? (form.aliases?.[0] ?? form.name) : form.name
    names.add(name)
    return { ...form, name }
  })
}
