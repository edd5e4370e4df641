import { restoreDecimals, type Decimals } from './exact-number.js'
import { createField, type Field, type FieldInit } from './field.js'
import { humanize } from './humanize.js'
import { getOwn, withoutUndefined, type JsonObject } from './json.js'
import { createLink, tryExpandLink, type Link } from './link.js'
import type { Resource } from './resource.js'
import type { Schema } from './schema.js'
import { templateVariables } from './template.js'
import { pathOf } from './url.js'

/** What a form does, whatever the server calls it. */
export type FormRole = 'search' | 'create' | 'edit' | 'delete' | 'action'

/** One of several ways to submit a form. It may add a value, or change the request. */
export interface FormButton {
  label: string
  name?: string
  value?: string
  method?: string
  target?: string
  contentType?: string
  noValidate?: boolean
  wrap?: Form['wrap']
}

export interface Form {
  name: string
  /** Other names that find it. */
  aliases?: string[]
  /** Set if the server gave it as a link, which `follow` can then take. */
  rel?: string
  title: string
  role: FormRole
  /** What it is listed under, where a resource has many forms. */
  group?: string
  /** What it may do beyond what its title says. The admin has the user confirm it. */
  warning?: string
  method: string
  /** Absolute, unless it is a template. Each variable of a template has a field. */
  target: string
  templated: boolean
  /** What a template's expansion is resolved against. */
  base?: string
  template?: Link['template']
  contentType: string
  fields: Field[]
  buttons?: FormButton[]
  /** True if the server wants the values sent unchecked. */
  noValidate?: boolean
  /** Checked after the fields' own constraints. */
  schema?: Schema
  /** Turns values into what the format sends: its envelope, or `[name, value]` pairs in order. */
  wrap?: (values: JsonObject) => unknown
  /** The resource that carries the form. */
  readonly resource?: Resource
}

/** A form as a format reads it. It targets the resource that carries it, unless it says otherwise. */
export interface FormInit extends Partial<Omit<Form, 'fields' | 'resource'>> {
  name: string
  fields?: FieldInit[]
  /** Values for the target's variables. Those given here are not asked for. */
  defaults?: JsonObject
}

interface FormContext {
  owner: Resource
  /** The owner, or the record that it wraps. */
  record?: Resource
  base: string | undefined
  decimals: Decimals | undefined
}

/** Gives `undefined` for a form with nowhere to go, so that it costs only itself. */
export function createForm(
  init: FormInit,
  { owner, record = owner, base, decimals }: FormContext,
): Form | undefined {
  const href = init.target ?? owner.url
  if (href === undefined) return undefined
  const link = createLink(
    { rel: init.name, href, templated: init.templated, base: init.base },
    base,
  )
  if (!link) return undefined

  const { defaults, ...declared } = withoutUndefined(init)
  const method = (init.method ?? 'GET').toUpperCase()
  const fields = [...(init.fields ?? [])]
  for (const variable of link.templated ? templateVariables(link.href) : []) {
    if (fields.some(({ name }) => name === variable.name)) continue
    const value = getOwn(defaults, variable.name)
    fields.push({ ...variable, inUrl: true, ...(value !== undefined && { kind: 'hidden', value }) })
  }
  const url = link.templated ? tryExpandLink({ ...link, defaults }) : link.href
  const role = init.role ?? roleOf(method, url, owner)
  const current = role === 'edit' ? restoreDecimals(record.data, decimals) : undefined

  const form: Form = {
    title: humanize(init.name),
    contentType: 'application/json',
    ...declared,
    role,
    method,
    target: link.href,
    templated: link.templated,
    ...(link.base && { base: link.base }),
    fields: fields.map((field) => {
      const stored = getOwn(current, field.name)
      return createField(
        field.value === undefined && !field.inUrl ? { ...field, value: stored } : field,
      )
    }),
  }
  return withResource(declare(form), owner)
}

function roleOf(method: string, target: string | undefined, owner: Resource): FormRole {
  if (method === 'GET') return 'search'
  const isOwn = !!target && !!owner.url && pathOf(target) === pathOf(owner.url)
  if (!isOwn) return 'action'
  if (method === 'DELETE') return 'delete'
  if (method === 'POST') return owner.items ? 'create' : 'action'
  return method === 'PUT' || method === 'PATCH' ? 'edit' : 'action'
}

// Applications adapt a form as `{ ...form, fields }`, and a spread takes a symbol along.
export const DECLARED: unique symbol = Symbol('declared')

export type Traceable = Form & { [DECLARED]?: () => Form }

/** Marks a form as the server's own, which every copy of it then leads back to. */
function declare(form: Traceable): Form {
  form[DECLARED] = () => form
  return form
}

/** `resource` is not enumerable, so that a form prints and compares without its whole document. */
export function withResource(form: Form, resource: Resource | undefined): Form {
  return Object.freeze(Object.defineProperty(form, 'resource', { value: resource }))
}
