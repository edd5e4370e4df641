import type { FieldInit } from '../../model/field.js'
import type { FormInit, FormRole } from '../../model/form.js'
import { humanize } from '../../model/humanize.js'
import { asString, getOwn, toList } from '../../model/json.js'
import { expandTemplate, templateVariables } from '../../model/template.js'
import { pathOf, percentDecode } from '../../model/url.js'
import { typesOf } from '../../schema/field-kind.js'
import { fieldOf, fieldsOf } from '../../schema/fields.js'
import type { SchemaView } from '../../schema/view.js'
import type { BoundLink } from './bind.js'
import { hint } from './link-descriptions.js'

/** The instance that has the links. */
interface Owner {
  url: string | undefined
  schema: SchemaView
}

/** Of several forms with one relation, the first of these takes its name. */
const PRECEDENCE = ['PATCH', 'PUT', 'POST', 'GET', 'DELETE']
const NAME_BY_METHOD = new Map(
  Object.entries({ GET: 'search', POST: 'create', PUT: 'edit', PATCH: 'edit', DELETE: 'delete' }),
)

/** A form for each unsafe method of each link, and for each safe link that takes input. */
export function formsOf(links: BoundLink[], owner: Owner): FormInit[] {
  const forms = links.flatMap((link) => {
    const { isReadable, writes, input } = link.description
    const isSearch = isReadable && (link.inputs.length > 0 || (input && writes.length === 0))
    return [...(isSearch ? ['GET'] : []), ...writes].map((method) => toForm(link, method, owner))
  })
  const rank = ({ method = '' }: FormInit) => PRECEDENCE.indexOf(method)
  const names = new Set<string>()
  for (const form of forms.toSorted((a, b) => rank(a) - rank(b))) {
    const { rel = '', method = '' } = form
    const action = NAME_BY_METHOD.get(method) ?? method.toLowerCase()
    const choices = rel === 'self' ? [action] : [rel, `${rel}-${action}`]
    form.name = choices.find((name) => !names.has(name)) ?? `${choices.at(-1)}-${names.size + 1}`
    form.title ??= humanize(form.name)
    if (form.name !== rel) form.aliases = [rel]
    names.add(form.name)
  }
  // A search by relation takes the first form that it meets, which should be the one that takes a body.
  return forms.toSorted((a, b) => Number(a.method === 'DELETE') - Number(b.method === 'DELETE'))
}

function toForm(link: BoundLink, method: string, owner: Owner): FormInit {
  const { description, template } = link
  const { rel, json, writes, isReadable } = description
  const isOwn =
    rel === 'self' || (!!link.href && !!owner.url && pathOf(link.href) === pathOf(owner.url))
  const isUpdate = method === 'PUT' || method === 'PATCH'
  const role = roleOf(rel, method, isOwn)
  const schema = inputOf(link, method, isOwn ? owner.schema : undefined)
  const body = schema ? bodyOf(schema, !isUpdate && role !== 'edit', method === 'GET') : {}
  const hasOwnTitle = writes.length + Number(isReadable) === 1
  const mediaType = json.encType ?? json.submissionMediaType ?? json.submissionEncType
  const hasFiles = body.fields?.some(({ kind }) => kind === 'file')
  const inUrl = urlFields(link).filter(({ name }) => !body.fields?.some((its) => its.name === name))
  return {
    name: rel,
    rel,
    title: hasOwnTitle ? asString(json.title) : undefined,
    role,
    method,
    target: openTarget(link),
    base: template.base,
    defaults: template.defaults,
    ...(description.href.variables.length > 0 && { template }),
    contentType:
      (method === 'PATCH' ? hint(json, 'accept-patch')[0] : undefined) ??
      (isUpdate && writes.includes('POST') ? undefined : asString(mediaType)) ??
      (hasFiles ? 'multipart/form-data' : undefined),
    ...body,
    fields: [...inUrl, ...(body.fields ?? [])],
  }
}

function roleOf(rel: string, method: string, isOwn: boolean): FormRole | undefined {
  if (method !== 'POST') return undefined
  if (/^(update|edit)$/i.test(rel) && isOwn) return 'edit'
  return /^create$/i.test(rel) ? 'create' : undefined
}

/** Draft 04 gives each method its own link. Draft 07's `submissionSchema` is for `POST`, if that is allowed. */
function inputOf({ description }: BoundLink, method: string, own: SchemaView | undefined) {
  const { input, target, writes, json } = description
  if (json.method !== undefined && input) return input
  if (method === 'GET') return writes.length === 0 ? input : undefined
  if (method === 'DELETE') return undefined
  if (method !== 'PUT' && method !== 'PATCH') return input
  return (
    (writes.includes('POST') ? undefined : input) ?? (json.targetHints ? target : undefined) ?? own
  )
}

function bodyOf(
  schema: SchemaView,
  isNew: boolean,
  isQuery: boolean,
): Pick<FormInit, 'fields' | 'schema' | 'wrap'> {
  const options = { defaults: isNew }
  const types = typesOf(schema.keywords)
  if (types.length > 0 && !types.includes('object')) {
    return {
      fields: [{ ...fieldOf('value', schema, options), required: true }],
      wrap: (values) => values.value,
    }
  }
  const fields = fieldsOf(schema, options)
  if (!isNew) return { schema, fields }
  // There is no stored value to show, and what the link itself demands must be given.
  const offered = fields.filter(({ readOnly, required }) => isQuery || !readOnly || required)
  return {
    schema,
    fields: offered.map((field) => (field.readOnly ? { ...field, readOnly: false } : field)),
  }
}

function urlFields({ description: { hrefInput, json }, inputs, template }: BoundLink): FieldInit[] {
  const described = hrefInput ? fieldsOf(hrefInput) : []
  return inputs.map(({ name, required }) => {
    const key = percentDecode(name)
    const field = described.find((its) => its.name === key)
    return {
      ...field,
      name,
      inUrl: true,
      readOnly: undefined,
      required: required || !!field?.required || toList(json.templateRequired).includes(key),
      value: getOwn(template.defaults, name) ?? field?.value,
    }
  })
}

/** Fills in what the instance settles, so that editing a property cannot move the target. */
function openTarget({ template: { href, defaults }, inputs }: BoundLink): string {
  const isSettled = ({ name }: { name: string }) =>
    getOwn(defaults, name) !== undefined && !inputs.some((input) => input.name === name)
  return href.replace(/\{[^{}]+\}/g, (expression) =>
    templateVariables(expression).every(isSettled)
      ? expandTemplate(expression, defaults)
      : expression,
  )
}
