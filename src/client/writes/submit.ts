import { allowedMethods } from '../../formats/allow.js'
import { encodeBody, toTextPairs } from '../../formats/encode.js'
import { isJsonType, parseMediaType } from '../../formats/media-type.js'
import { JSON_PATCH, MERGE_PATCH } from '../../formats/patch-types.js'
import { readResponse } from '../../formats/read.js'
import { rebase, setsNull, toJsonPatch, toMergePatch } from '../../model/diff.js'
import { ValidationError } from '../../model/errors/validation-error.js'
import { exactData } from '../../model/exact-data.js'
import type { Field } from '../../model/field.js'
import type { Form, FormButton } from '../../model/form.js'
import { getOwn, isObject, mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { isResource } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { templateVariables } from '../../model/template.js'
import { pathOf, withQuery } from '../../model/url.js'
import { validateForm } from '../../schema/validate-form.js'
import { get } from '../get.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'
import type { FollowOptions } from '../traverse.js'
import { versionOf, write, type Write } from './write.js'

export interface SubmitOptions extends WriteOptions {
  /** One of the form's `buttons`. The first by default, as in a browser. */
  button?: FormButton
  /** The version that the user started from, if that is older than the form's own resource. */
  basedOn?: Resource
}

/** As a value, removes the property. `undefined` leaves it as it is. */
export const ABSENT: unique symbol = Symbol('absent')

export async function submit(
  session: Session,
  declared: Form,
  given: JsonObject = {},
  options: SubmitOptions = {},
): Promise<Resource | undefined> {
  const button = options.button ?? declared.buttons?.[0]
  const {
    method = declared.method,
    target = declared.target,
    contentType = declared.contentType,
  } = button ?? {}
  const form: Form = { ...declared, resource: declared.resource, method, target, contentType }
  const entered = withoutUndefined({
    ...(button?.name && { [button.name]: button.value ?? '' }),
    ...given,
  })
  const changes = (form.resource ? exactData(form.resource, entered) : entered) as JsonObject
  const values = present({ ...valuesOf(form.fields), ...changes })

  const errors = await validateForm(form, values, Object.keys(changes))
  if (errors.length > 0) throw new ValidationError(form.target, errors)
  if (method === 'GET') return get(session, searchUrl(form, values), options)

  const url = targetUrl(form, values)
  const details =
    form.role === 'edit' && form.resource
      ? await editOf(session, form, form.resource, url, changes, options)
      : plainWrite(form, url, values)
  const version = versionOf(options.basedOn) ?? details.ifMatch
  return (
    await write(
      session,
      { ...details, ifMatch: isConditional(form, url) ? version : undefined },
      options,
    )
  ).result
}

/** Follows a link that has a method of its own. `params` fill its URL, and `body` is sent as it is. */
export async function sendThrough(
  session: Session,
  form: Form,
  params: JsonObject,
  options: FollowOptions,
): Promise<Resource> {
  const payload = isResource(options.body) ? exactData(options.body) : options.body
  const url = expandLink(linkOf(form), params)
  if (form.method === 'GET')
    return get(session, withQuery(url, toTextPairs(payload ?? {})), options)
  const body =
    payload === undefined
      ? {}
      : encodeBody(form.wrap && isObject(payload) ? form.wrap(payload) : payload, form.contentType)
  const ifMatch = isConditional(form, url) ? versionOf(form.resource) : undefined
  const { response, result } = await write(
    session,
    { method: form.method, url, ...body, ifMatch, subject: form.resource },
    options,
  )
  return result ?? readResponse({ ...response, body: '' }, session)
}

/** The URL that a `GET` form leads to with these values. */
export function searchUrl(form: Form, values: JsonObject): string {
  if (!form.wrap) return expandLink(linkOf(form), values)
  return withQuery(targetUrl(form, values), toTextPairs(form.wrap(bodyValues(form, values))))
}

function targetUrl(form: Form, values: JsonObject): string {
  const variables = form.templated ? templateVariables(form.target) : []
  return expandLink(
    linkOf(form),
    Object.fromEntries(variables.map(({ name }) => [name, getOwn(values, name)])),
  )
}

function linkOf({ target, templated, base, fields }: Form) {
  return { href: target, templated, base, defaults: valuesOf(fields) }
}

/** An `ETag` speaks for one resource, so it goes only with a write to that resource. */
function isConditional({ role, resource, method }: Form, url: string): boolean {
  const isOwn = !!resource?.url && pathOf(resource.url) === pathOf(url)
  return isOwn && !resource.items && (method !== 'POST' || role === 'edit' || role === 'delete')
}

function plainWrite(form: Form, url: string, values: JsonObject): Write {
  const sent = bodyValues(form, values)
  const isEmpty =
    Object.keys(sent).length === 0 &&
    (form.method === 'DELETE' || form.fields.every(({ inUrl }) => inUrl))
  const body = isEmpty ? {} : encodeBody(form.wrap?.(sent) ?? sent, form.contentType)
  return {
    method: form.method,
    url,
    ...body,
    ifMatch: versionOf(form.resource),
    subject: form.resource,
    deletes: form.role === 'delete',
  }
}

/** An edit changes what it names, and leaves every other value as the server has it. */
async function editOf(
  session: Session,
  form: Form,
  owner: Resource,
  url: string,
  changes: JsonObject,
  options: WriteOptions,
): Promise<Write> {
  const { mediaType } = parseMediaType(form.contentType)
  const sendsAll = form.method !== 'PATCH' || !isJsonType(mediaType)
  const subject =
    owner.partial && sendsAll ? await get(session, owner, { ...options, fresh: true }) : owner
  const stored = exactData(subject)
  const shown = valuesOf(form.fields)
  const tokens = valuesOf(form.fields.filter(({ kind }) => kind === 'hidden'))
  const wanted = present({ ...shown, ...changes })
  const send = (method: string, payload: unknown, contentType = form.contentType): Write => ({
    method,
    url,
    ...encodeBody(payload, contentType),
    ifMatch: versionOf(subject),
    subject,
    changes: present(changes),
  })
  const wrapped = (values: JsonObject) =>
    form.wrap?.(bodyValues(form, values)) ?? bodyValues(form, values)

  if (sendsAll) {
    const record = isObject(stored) ? stored : {}
    // An embedded copy's values may be abridged, so the full record's come first.
    const current =
      subject === owner
        ? shown
        : mapValues(shown, (value, name) =>
            name in tokens ? value : (getOwn(record, name) ?? value),
          )
    const unlisted = isJsonType(mediaType) ? record : {}
    return send(
      form.method,
      wrapped(rebase({ ...unlisted, ...current }, shown, wanted) as JsonObject),
    )
  }

  const before = mapValues(changes, (_, name) => getOwn(shown, name) ?? getOwn(stored, name))
  const after = present(changes)
  if (mediaType === JSON_PATCH)
    return send('PATCH', toJsonPatch(bodyValues(form, before), bodyValues(form, after)))
  if (mediaType !== MERGE_PATCH) {
    return send(
      'PATCH',
      wrapped({ ...tokens, ...mapValues(changes, (value) => (value === ABSENT ? null : value)) }),
    )
  }
  if (setsNull(before, after) && allowedMethods(owner.response)?.includes('PUT')) {
    return editOf(
      session,
      { ...form, method: 'PUT', contentType: 'application/json' },
      owner,
      url,
      changes,
      options,
    )
  }
  return send(
    'PATCH',
    wrapped({
      ...tokens,
      ...mapValues(changes, (_, name) => toMergePatch(getOwn(before, name), getOwn(after, name))),
    }),
  )
}

function valuesOf(fields: Field[]): JsonObject {
  return withoutUndefined(
    Object.fromEntries(
      fields.filter(({ disabled }) => !disabled).map(({ name, value }) => [name, value]),
    ),
  )
}

function present(values: JsonObject): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== ABSENT))
}

function bodyValues({ fields }: Form, values: JsonObject): JsonObject {
  const isLeftOut = (name: string) =>
    fields.some((field) => field.name === name && (field.inUrl || field.disabled))
  return Object.fromEntries(Object.entries(values).filter(([name]) => !isLeftOut(name)))
}
