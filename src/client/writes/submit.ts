import { encodeBody, toTextPairs } from '../../formats/encode.js'
import { readResponse } from '../../formats/read.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { exactData } from '../../model/exact-data.js'
import type { Form, FormButton } from '../../model/form.js'
import { humanize } from '../../model/humanize.js'
import { getOwn, isObject, withoutUndefined, type JsonObject } from '../../model/json.js'
import { isResource } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import { toPointer } from '../../model/pointer.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'
import { pathOf, percentDecode, withQuery } from '../../model/url.js'
import { validateForm } from '../../schema/validate-form.js'
import { VALIDATION_MESSAGES } from '../../schema/validate-form/messages.js'
import { get } from '../get.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import type { FollowOptions } from '../traverse.js'
import { editOf } from './edit.js'
import {
  bodyValues,
  payloadOf,
  pressing,
  searchUrl,
  targetUrl,
  valuesOf,
  withChanges,
} from './form-values.js'
import { versionOf, write, type Write } from './write.js'

export interface SubmitOptions extends WriteOptions {
  /** One of the form's `buttons`. The first by default, as in a browser. */
  button?: FormButton
  /** The version that the user started from, if that is older than the form's own resource. */
  basedOn?: Resource
}

export async function submit(
  session: Session,
  declared: Form,
  given: JsonObject = {},
  options: SubmitOptions = {},
): Promise<Resource | undefined> {
  if (!Array.isArray(declared?.fields))
    throw new TypeError(`submit needs a Form, not ${typeof declared}; resource.forms() lists them`)
  const [form, entered] = pressing(declared, withoutUndefined(given), options.button)
  const { resource } = form
  const changes = (resource ? exactData(resource, entered) : entered) as JsonObject
  const values = withChanges(form, changes)

  const errors = await validateForm(form, values, Object.keys(changes))
  if (errors.length > 0) throw new ValidationError(form.target, errors)
  if (form.method === 'GET') return get(session, searchUrl(form, changes), options)

  const url = targetUrl(form, values)
  const details =
    form.role === 'edit' && resource
      ? await editOf(session, form, resource, changes, options)
      : plainWrite(form, values)
  const version = versionOf(options.basedOn) ?? details.ifMatch
  const ifMatch = isConditional(form, url) ? version : undefined
  return (await write(session, { ...details, url, ifMatch }, options)).result
}

/** Follows a link that has a method of its own. `params` fill its URL, and `body` is sent as it is. */
export async function sendThrough(
  session: Session,
  form: Form,
  params: JsonObject,
  options: FollowOptions,
): Promise<Resource> {
  const { method, target: href, templated, base, template, resource: subject } = form
  const payload = isResource(options.body) ? exactData(options.body) : options.body
  const defaults = valuesOf(form.fields)
  // Left empty, `/apps/{id}` would aim at the whole collection.
  const missing = (templated ? templateVariables(href) : []).filter(
    ({ name, required }) =>
      required &&
      (getOwn(params, name) ??
        getOwn(params, percentDecode(name)) ??
        getOwn(defaults, name) ??
        '') === '',
  )
  if (missing.length > 0) {
    const errors = missing.map(({ name }) => ({
      pointer: toPointer([name]),
      message: VALIDATION_MESSAGES.required(humanize(name)),
    }))
    throw new ValidationError(href, errors)
  }
  const url = expandLink({ href, templated, base, defaults, template }, params)
  if (method === 'GET') return get(session, withQuery(url, toTextPairs(payload ?? {})), options)

  const wrapped = form.wrap && isObject(payload) ? form.wrap(payload) : payload
  const body = payload === undefined ? {} : encodeBody(wrapped, form.contentType)
  const ifMatch = isConditional(form, url) ? versionOf(subject) : undefined
  const details = { method, url, ...body, ifMatch, subject }
  const { response, result } = await write(session, details, options)
  return result ?? readResponse({ ...response, body: '' }, session)
}

/** An `ETag` speaks for one resource, so it goes only with a write to that resource. */
function isConditional({ role, resource, method }: Form, url: string): boolean {
  if (!resource?.url || pathOf(resource.url) !== pathOf(url)) return false
  // Adding to a list does not depend on what else is in it.
  return role !== 'create' && !(resource.items && method === 'POST')
}

function plainWrite(form: Form, values: JsonObject): Omit<Write, 'url'> {
  const hasNoBody =
    Object.keys(bodyValues(form, values)).length === 0 &&
    (form.method === 'DELETE' || (!form.wrap && form.fields.every(({ inUrl }) => inUrl)))
  return {
    method: form.method,
    ...(!hasNoBody && encodeBody(payloadOf(form, values), form.contentType)),
    ifMatch: versionOf(form.resource),
    subject: form.resource,
    deletes: form.role === 'delete',
  }
}
