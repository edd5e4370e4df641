import { HttpError } from '../../model/errors/http-error.js'
import { exactData } from '../../model/exact-data.js'
import type { FieldInit } from '../../model/field.js'
import type { FormInit } from '../../model/form.js'
import { getOwn, isObject, mapValues, toList, type JsonObject } from '../../model/json.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { withQuery } from '../../model/url.js'
import { allowedMethods } from '../http/allow.js'
import { argumentsOf } from './endpoints.js'
import { fieldFor, fieldsFor, isRichTextArgument, type CollectionOf } from './fields.js'
import { relationsOf } from './relations.js'
import { coreRoute, endpointOf } from './routes.js'
import { listControls, searchForm } from './search.js'
import { toChanges, toNewRecord, writerFor } from './writer.js'

/** A route's answer to `OPTIONS`. */
interface Route {
  target: string
  description: unknown
  collectionOf: CollectionOf
  /** The arguments of a method, if this user may use it. */
  permitted(method: string): JsonObject | undefined
}

/** Post types that have no trash. */
const UNTRASHABLE: unknown[] = ['attachment', 'nav_menu_item', 'wp_font_family', 'wp_font_face']

export async function withForms(reading: Reading, context: DescribeContext): Promise<Reading> {
  const { resource } = context
  const target = resource.url && endpointOf(resource.url)
  // A record that may only be read has nothing to describe. A list still has its search.
  const isReadOnly = allowedMethods(resource.response)?.every((method) => method === 'GET')
  const answer = target && (resource.items || !isReadOnly) && (await context.options(target))
  if (!answer) return reading

  // `Allow` reflects the user's rights, but WordPress does not expose it to other origins.
  const allowed = allowedMethods(answer) ?? allowedMethods(resource.response)
  const route: Route = {
    target,
    description: answer.json,
    collectionOf: relationsOf(await withMembers(context, target), target),
    permitted: (method) =>
      allowed?.includes(method) === false ? undefined : argumentsOf(answer.json, method),
  }
  if (resource.items) {
    const query = argumentsOf(answer.json, 'GET') ?? {}
    const search = searchForm(query, resource.url ?? target, route.collectionOf)
    const controls = (list: Resource) => listControls(list, query)
    return { ...reading, forms: [...search, ...createForm(route)], controls }
  }
  const [stored, remove] = await Promise.all([editable(route, context), deleteForm(route, context)])
  return {
    ...reading,
    forms: [...editForm(route, stored), ...remove],
    writer: writerFor(() => resource.data as JsonObject, stored),
  }
}

/** Only its members' links tell a list's taxonomies, and a search may have found none. */
async function withMembers({ resource, get, probe }: DescribeContext, target: string) {
  const isEmptied = probe && resource.items?.length === 0 && resource.url !== target
  return isEmptied ? get(target).catch(() => resource) : resource
}

/** Only the edit context has the raw text, and only a user who may edit is given it. */
async function editable(route: Route, { get, resource }: DescribeContext) {
  if (!updateMethod(route)) return undefined
  const full = getOwn(argumentsOf(route.description, 'GET'), 'context')
    ? await get(withQuery(route.target, [['context', 'edit']])).catch(ignoreRefusal)
    : resource
  return full && isObject(full.data) ? (exactData(full) as JsonObject) : undefined
}

function updateMethod(route: Route): string | undefined {
  return ['PATCH', 'PUT'].find((method) => route.permitted(method))
}

function createForm(route: Route): FormInit[] {
  const args = route.permitted('POST')
  if (!args) return []
  const upload: FieldInit[] =
    schemaTitle(route) === 'attachment' ? [{ name: 'file', kind: 'file', required: true }] : []
  const fields = writableFields(route, args).map((field) => {
    // A post is a draft unless it is said otherwise, which the form should show.
    const isDraft = field.name === 'status' && field.options?.some(({ value }) => value === 'draft')
    const value =
      getOwn(args[field.name], 'default') ?? (isDraft && !upload[0] ? 'draft' : undefined)
    return { ...field, value }
  })
  const { target } = route
  const form = { name: 'create', role: 'create', method: 'POST', target } as const
  return [{ ...form, fields: [...upload, ...fields], wrap: toNewRecord }]
}

function editForm(route: Route, stored: JsonObject | undefined): FormInit[] {
  const method = updateMethod(route)
  const args = method && route.permitted(method)
  if (!args || !stored) return []
  const fields = writableFields(route, args).flatMap((field) => {
    const current = getOwn(stored, field.name)
    const value = isRichTextArgument(args[field.name]) && isObject(current) ? current.raw : current
    if (value === undefined && current !== undefined) return []
    return { ...field, required: false, value: toFieldValue(field, value) }
  })
  const wrap = (values: JsonObject) => toChanges(withoutNulls(values, fields), stored)
  return [{ name: 'edit', role: 'edit', method, target: route.target, fields, wrap }]
}

async function deleteForm(route: Route, { get, resource }: DescribeContext): Promise<FormInit[]> {
  const args = route.permitted('DELETE')
  if (!args) return []
  const status = getOwn(resource.data, 'status')
  const hasStatus = getOwn(getOwn(getOwn(route.description, 'schema'), 'properties'), 'status')
  const hasTrash = (status ?? hasStatus) && !UNTRASHABLE.includes(schemaTitle(route))
  const fields: FieldInit[] = []
  let target = route.target
  if (args.force && hasTrash && status !== 'trash')
    fields.push({ ...fieldFor('force', args.force), help: 'Otherwise it moves to the trash.' })
  else if (args.force) target = withQuery(target, [['force', 'true']])

  if (args.reassign) {
    // WordPress deletes a user's posts unless they are given to someone.
    const self = await get(coreRoute('users/me', target)).catch(ignoreRefusal)
    const field = fieldFor('reassign', args.reassign, coreRoute('users', target))
    fields.push({ ...field, value: getOwn(self?.data, 'id') })
  }
  const names = fields.map(({ name }) => name).join()
  return [
    {
      name: 'delete',
      role: 'delete',
      method: 'DELETE',
      target: names ? `${target}{${target.includes('?') ? '&' : '?'}${names}}` : target,
      fields: fields.map((field) => ({ ...field, inUrl: true })),
    },
  ]
}

function writableFields({ description, collectionOf }: Route, args: JsonObject): FieldInit[] {
  const properties = getOwn(getOwn(description, 'schema'), 'properties')
  return fieldsFor(args, collectionOf).map((field) => {
    const contexts = getOwn(getOwn(properties, field.name), 'context')
    const isSecret = contexts !== undefined && toList(contexts).length === 0
    return isSecret && field.name === 'password'
      ? { ...field, kind: 'password', writeOnly: true }
      : field
  })
}

/** For "none", WordPress has the id 0 and PHP has `[]`. */
function toFieldValue({ kind }: FieldInit, value: unknown): unknown {
  if (kind === 'relation' && value === 0) return null
  return kind === 'object' && Array.isArray(value) && value.length === 0 ? {} : value
}

/** WordPress takes `null` to mean "leave it". */
function withoutNulls(values: JsonObject, fields: FieldInit[]): JsonObject {
  return mapValues(values, (value, name) => {
    const field = fields.find((its) => its.name === name)
    if (value !== null || field?.nullable) return value
    if (field?.kind === 'relation') return field.multiple ? [] : 0
    return ['text', 'textarea', 'url', 'email'].includes(field?.kind ?? '') ? '' : value
  })
}

function schemaTitle({ description }: Route): unknown {
  return getOwn(getOwn(description, 'schema'), 'title')
}

function ignoreRefusal(error: unknown): undefined {
  if (error instanceof HttpError && [401, 403, 404].includes(error.status)) return undefined
  throw error
}
