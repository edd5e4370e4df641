import { bodyValues, targetUrl } from '../../formats/http/form-request.js'
import { encodeBody } from '../../formats/http/encode.js'
import { toTextPairs } from '../../formats/http/pairs.js'
import { readResponse } from '../../formats/read.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { exactData } from '../../model/exact-data.js'
import { adopt } from '../../model/form-copies.js'
import type { Form, FormButton } from '../../model/form.js'
import { humanize } from '../../model/humanize.js'
import { getOwn, isObject, withoutUndefined, type JsonObject } from '../../model/json.js'
import { isResource } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import { toPointer } from '../../model/pointer.js'
import { exactValues } from '../../model/exact-record.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'
import { percentDecode, withQuery } from '../../model/url.js'
import { validateForm } from '../../schema/validate-form.js'
import { VALIDATION_MESSAGES } from '../../schema/validate-form/messages.js'
import type { FollowOptions, WriteOptions } from '../options.js'
import { get } from '../reads/get.js'
import type { Session } from '../session.js'
import { checkAim } from './aim.js'
import { ConflictError } from './conflict-error.js'
import { edit } from './edit.js'
import { headerValues, withFormHeaders } from './form-headers.js'
import { pressing, searchUrl, valuesOf, withChanges } from './form-values.js'
import { describeNow } from './latest.js'
import { readNow } from './look.js'
import { planValues, writerOf } from './plan.js'
import { declaredTagOf } from './precondition.js'
import { settleCache } from './settle-cache.js'
import type { EditForm } from './versions.js'
import { write } from './write.js'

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
  submitOptions: SubmitOptions = {},
): Promise<Resource | undefined> {
  if (!Array.isArray(declared?.fields))
    throw new TypeError(`submit needs a Form, not ${typeof declared}; resource.forms() lists them`)
  const unpressed = adopt(declared)
  const { resource } = unpressed
  const entered = {
    ...headerValues(unpressed, session.options.headers, submitOptions.headers),
    ...withoutUndefined(resource ? exactValues(resource, given) : given),
  }
  const [form, changes] = pressing(unpressed, entered, submitOptions.button)
  const values = withChanges(form, changes)

  const errors = await validateForm(form, values, Object.keys(changes))
  if (errors.length > 0) throw new ValidationError(form.target, errors)
  const options = withFormHeaders(submitOptions, form, values)
  if (form.method === 'GET') {
    const url = searchUrl(form, changes)
    if (form.role !== 'action') return get(session, url, options)
    // An action is run each time that it is asked for, never by the cache, and may change something.
    const result = await readNow(session, url, options)
    if (resource?.url)
      void settleCache(session, { url: resource.url, subject: resource, effect: 'outdated' })
    return result
  }

  await checkAim(session, form, options)
  const url = targetUrl(form, values)
  if (form.role === 'edit' && resource)
    return (await edit(session, unpressed as EditForm, entered, url, options)).result

  const deletes = form.role === 'delete' || form.method === 'DELETE'
  if (form.role === 'delete') await checkSameDeletion(session, form, options)
  const steps = isBodiless(form, values)
    ? [{ method: form.method }]
    : planValues(form, writerOf(resource), values)
  const { basedOn } = options
  const base = (declaredTagOf(basedOn) ?? basedOn?.response?.headers.etag) ? basedOn : resource
  const details = {
    form,
    subject: resource,
    base,
    deletes,
    ...(form.role === 'create' && { values }),
  }
  return (await write(session, { url, steps, ...details }, options)).result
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
  await checkAim(session, form, options)
  const steps = [{ method, ...body }]
  const details = { url, steps, form, subject, base: subject, deletes: method === 'DELETE' }
  const { response, result } = await write(session, details, options)
  return result ?? readResponse({ ...response, body: '' }, session)
}

function isBodiless(form: Form, values: JsonObject): boolean {
  return (
    Object.keys(bodyValues(form, values)).length === 0 &&
    (form.method === 'DELETE' ||
      (!form.wrap && form.fields.every(({ inUrl, inHeader }) => inUrl || inHeader)))
  )
}

/** Where there is a trash, the form of a stale copy would destroy what has since been restored. */
async function checkSameDeletion(session: Session, form: Form, options: SubmitOptions) {
  const { resource } = form
  if (!resource?.url || !writerOf(resource).deletesByState) return
  const latest = await describeNow(session, await readNow(session, resource.url, options), options)
  const current = latest.forms().find(({ role }) => role === 'delete')
  if (!current || current.target === form.target) return
  void settleCache(session, { url: resource.url, subject: resource, effect: 'outdated' })
  throw new ConflictError(form, 'the record')
}
