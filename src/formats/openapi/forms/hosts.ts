import type { FieldInit } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { humanize } from '../../../model/humanize.js'
import type { Api } from '../api/api.js'
import { subjectOf } from '../api/lists.js'
import { isDeed } from '../api/names.js'
import { holderOf } from '../api/records.js'
import type { Route } from '../api/routes.js'
import type { Operation } from '../document/types.js'
import { actionOf } from './actions.js'
import { isListPath } from './bulk.js'
import type { AddressOptions } from './parameters.js'

// Every operation is offered in one place: on the nearest list or record above it, else on the home.

export interface Hosted {
  route: Route
  operation: Operation
}

const METHODS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']
const BULK = new Map([
  ['PUT', { verb: 'Replace', deed: 'replace every record in' }],
  ['PATCH', { verb: 'Change', deed: 'change every record in' }],
  ['DELETE', { verb: 'Delete', deed: 'delete every record in' }],
])
const WARNINGS = new Map([
  ['PUT', 'This may replace what is stored there, also with values that are left empty.'],
  ['DELETE', 'This may delete data, and cannot be undone.'],
])

/** True for a route that is a screen of its own, so that reading it is understood to be safe. */
function isHost(api: Api, route: Route): boolean {
  if (api.collectionAt(route) || (route.isVariable && api.ownerOf(route))) return true
  const read = route.operation('GET')
  if (!read || [holderOf(route).segment, read.summary ?? '', read.id ?? ''].some(isDeed))
    return false
  const isJson = read.response?.mediaTypes.some((type) => /json|\*/.test(type)) ?? false
  const isWritten = ['PUT', 'PATCH'].some((method) => route.operation(method))
  return isJson && (isWritten || (route.isVariable && !!route.operation('DELETE')))
}

/** The operations that a route's screen offers. With the root's route, those of the home. */
export function hostedBy(api: Api, host: Route): Hosted[] {
  const own = (route: Route) =>
    route.operations
      .filter(({ method }) => METHODS.includes(method))
      .map((operation) => ({ route, operation }))
  const under = (route: Route): Hosted[] => {
    if (!isHost(api, route)) return [...own(route), ...[...route.children.values()].flatMap(under)]
    // A list that needs no more values has a link, and a record has its list.
    const isLinked = api.collectionAt(route) ? route.arity === host.arity : !!api.ownerOf(route)
    return own(route).filter(({ operation }) => operation.method === 'GET' && !isLinked)
  }
  return [
    ...own(host).filter(({ operation }) => operation.method !== 'GET'),
    ...[...host.children.values()].flatMap(under),
  ]
}

/** The form of a hosted operation. One that may harm says how. */
export function hostedForm(
  api: Api,
  { route, operation }: Hosted,
  options: AddressOptions,
): FormInit {
  const { method, tags } = operation
  const form = { ...actionOf(operation, options), group: tags[0] ? humanize(tags[0]) : '' }
  if (method === 'GET') return isHost(api, route) ? { ...form, role: 'search' } : form
  const bulk = isListPath(api, route) && BULK.get(method)
  if (!bulk) return { ...form, warning: WARNINGS.get(method) }
  const list = humanize(subjectOf(route).segment || 'the list')
  return {
    ...form,
    title: `${bulk.verb} many at once${operation.summary ? ` (${form.title})` : ''}`,
    warning: `This may ${bulk.deed} ${list}, and not just one.`,
    fields: withoutFalseFilter(form.fields),
  }
}

/** Where parameters choose the records, an `id` in the body only looks as if it did. */
function withoutFalseFilter(fields: FieldInit[] = []): FieldInit[] {
  if (!fields.some(({ inUrl }) => inUrl)) return fields
  return fields.filter(({ name, inUrl, required }) => inUrl || required || !/^_?id$/i.test(name))
}
