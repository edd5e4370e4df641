import { deriveProperties } from '../../../model/derive-properties.js'
import { isEqual } from '../../../model/equal.js'
import type { FieldInit } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { getOwn } from '../../../model/json.js'
import { memberOf } from '../../../model/lazy.js'
import { expandLink } from '../../../model/link.js'
import type { DescribeContext, Reading } from '../../../model/reading.js'
import { exactRecordOf } from '../../../model/exact-record.js'
import type { Resource } from '../../../model/resource.js'
import { parentPathOf, pathOf } from '../../../model/url.js'
import { inferFields } from '../../guesses/infer-fields.js'
import { allowedMethods, askOptions } from '../../http/allow.js'
import { JSON_PATCH, MERGE_PATCH } from '../../http/patch-types.js'
import {
  associationField,
  isNamedForList,
  linkageProperty,
  readLinkage,
  soundsLikeMany,
} from './associations.js'
import { checkOf, keysOf } from './checks.js'
import { associationLink, namesItsKind } from './entity.js'
import { fitted, inOrderOf, merged, withNestedLinks } from './fields.js'
import { loadProfile, type Profile } from './profile.js'
import { homeOf, withSearches } from './searches.js'
import { dialectOf, divideGuessed } from './writer.js'

/** Gives a repository's list its searches, and the fields of its next member. */
export async function describeList(
  reading: Reading,
  context: DescribeContext,
  url: string,
): Promise<Reading> {
  const { resource, get } = context
  const home = homeOf(url)
  const profile = await loadProfile(context, home)
  const searchable = await withSearches(reading, context, home, profile)
  if (!profile?.fields.length || pathOf(url) !== home) return searchable

  const whole = await wholeMembers(resource.items ?? [], get)
  const [first] = whole
  const samples = whole.map(({ data }) => data)
  const fields = await Promise.all(
    fittedTo(samples, profile).map(async (field) => {
      if (field.kind !== 'relation') return field
      const linkage = first && (await readLinkage(first, relOf(field.name, profile), get))
      return associationField(field, isMany(field, linkage, profile))
    }),
  )
  const forms = withFields(searchable, resource, 'create', fields)
  const guessed = fields.filter(
    (field) =>
      !first &&
      field.kind === 'relation' &&
      field.multiple &&
      !isNamedForList(field) &&
      !profile.rels.has(field.name),
  )
  const writer = {
    fields: () => fields,
    check: checkOf(home, fields, keysOf(fields, whole)),
    divide: divideGuessed(guessed.map(({ name }) => name)),
  }
  return { ...searchable, forms, writer }
}

/** Gives a repository's record an edit form with its associations, and its server's dialect. */
export async function describeRecord(
  reading: Reading,
  context: DescribeContext,
  url: string,
): Promise<Reading> {
  const { resource, get } = context
  const profile = await loadProfile(context, parentPathOf(url))
  const declared = resource.forms().flatMap(({ role, fields }) => (role === 'edit' ? fields : []))
  const linked = declared.filter(({ name }) => isAssociation(resource, name))
  if (!profile && linked.length === 0) return reading

  // A projection has the self link of the whole record.
  const record = resource.response?.url === url ? resource : await get(url)
  const data = exactRecordOf(record)
  const needsSamples = profile?.fields.some(({ kind, name }) => kind === 'datetime' && !data[name])
  const others = needsSamples ? await siblingsOf(url, get) : []
  const described: FieldInit[] = profile
    ? [
        ...fittedTo([data, ...others], profile),
        // A record of a subclass has more than the schema.
        ...inferFields([record]).filter(({ name }) => !profile.names.includes(name)),
      ].filter(({ name }) => name !== 'id')
    : linked.map(({ name, multiple }) => ({ name, kind: 'relation', multiple }))

  const associations = new Map<string, string>()
  const fields = await Promise.all(
    described.map(async (field): Promise<FieldInit> => {
      const { name } = field
      if (field.kind !== 'relation' || Object.hasOwn(data, name))
        return { ...field, value: withNestedLinks(record, field, getOwn(data, name), [name]) }
      const rel = relOf(name, profile)
      const link = associationLink(record.links(), rel)
      if (link) associations.set(name, expandLink(link))
      const linkage = await readLinkage(record, rel, get)
      const own = associationField(field, isMany(field, linkage, profile))
      // To add one to a list that could not be read would drop the rest.
      if (linkage === undefined) return { ...own, writeOnly: true, disabled: own.multiple }
      return { ...own, value: linkage ?? (own.multiple ? [] : null) }
    }),
  )
  const forms = withFields(reading, resource, 'edit', fields)
  const isRepository = namesItsKind(record.links()) || (!!profile && associations.size > 0)
  if (!isRepository)
    return { ...reading, forms, writer: profile ? { fields: () => fields } : undefined }

  const answer = (await askOptions(context).catch(() => undefined)) ?? resource.response
  const patchTypes = answer?.headers['accept-patch']?.toLowerCase() ?? ''
  const takesPatch = !!allowedMethods(answer)?.includes('PATCH')
  const hasUnseen = associations.size > 0 || fields.some(({ writeOnly }) => writeOnly)
  const takesJsonPatch = patchTypes.includes(JSON_PATCH)
  return {
    ...reading,
    properties: () => {
      const { kindOf } = context.settings
      const own = deriveProperties(reading, resource.data, {
        kindOf,
        decimals: context.source?.decimals,
      })
      const isShown = (name: string) =>
        getOwn(resource.data, name) !== undefined || resource.embedded(name).length > 0
      const unshown = fields.filter(({ name }) => associations.has(name) && !isShown(name))
      return [...own, ...unshown.flatMap(linkageProperty)]
    },
    forms: takesPatch && hasUnseen ? byPatch(forms, resource) : forms,
    writer: {
      fields: () => fields,
      check: checkOf(url, fields),
      // Its JSON Patch can set neither an association nor a whole object.
      patchType: patchTypes.includes(MERGE_PATCH) ? MERGE_PATCH : 'application/json',
      ...(takesPatch && { update: 'PATCH' }),
      ...dialectOf({ url, fields, associations, sets: profile?.sets ?? [], takesJsonPatch }),
    },
  }
}

function relOf(name: string, profile: Profile | undefined): string {
  return profile?.rels.get(name) ?? name
}

function isAssociation(record: Resource, name: string): boolean {
  return !!associationLink(record.links(), name) && getOwn(record.data, name) === undefined
}

function isMany(field: FieldInit, linkage: unknown, profile: Profile | undefined): boolean {
  if (linkage) return Array.isArray(linkage)
  const { name, multiple } = field
  return !!multiple || (linkage !== null && soundsLikeMany(name, profile?.targetNames.get(name)))
}

function fittedTo(records: unknown[], { fields }: Profile): FieldInit[] {
  return inOrderOf(records, fields).map((field) =>
    fitted(
      field,
      records.map((record) => getOwn(record, field.name)),
    ),
  )
}

/** Other records of the same list, whose values show what one that is null would look like. */
async function siblingsOf(url: string, get: DescribeContext['get']) {
  const { items = [] } = (await get(parentPathOf(url)).catch(() => undefined)) ?? {}
  const others = items.filter((item) => item.url !== url)
  return (await wholeMembers(others, get)).map(({ data }) => data)
}

/** The first member in full, and the rest unless the list shows only an excerpt of each. */
async function wholeMembers(items: Resource[], get: DescribeContext['get']): Promise<Resource[]> {
  const url = items[0]?.url
  const first = url === undefined ? undefined : await get(url).catch(() => undefined)
  if (!first) return []
  return isEqual(first.data, items[0]?.data) ? [first, ...items.slice(1)] : [first]
}

/** The resource's templates, with what is known of their fields added to those of a role. */
function withFields(reading: Reading, resource: Resource, role: string, known: FieldInit[]) {
  return (memberOf(reading, 'forms') ?? []).map((form): FormInit => {
    if (resource.form(form.name)?.role !== role) return form
    const fields = form.fields?.map((field) =>
      merged(
        field,
        known.find(({ name }) => name === field.name),
      ),
    )
    return { ...form, fields }
  })
}

/** A `PUT` would pass over the associations, and reset what cannot be read. */
function byPatch(forms: FormInit[], resource: Resource): FormInit[] {
  const isEdit = ({ name }: FormInit) => resource.form(name)?.role === 'edit'
  if (forms.some((form) => isEdit(form) && form.method === 'PATCH')) return forms
  return forms.map((form) => (isEdit(form) ? { ...form, method: 'PATCH' } : form))
}
