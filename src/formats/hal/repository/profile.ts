import { createField, type Field } from '../../../model/field.js'
import { asString, getOwn, isObject, toList, type JsonObject } from '../../../model/json.js'
import { tryExpandLink } from '../../../model/link.js'
import type { DescribeContext } from '../../../model/reading.js'
import { isHttpUrl, originOf, parentPathOf, pathOf, resolveUrl } from '../../../model/url.js'
import { fieldsOf } from '../../../schema/fields.js'
import { localSchema } from '../../../schema/load.js'
import { readLinks } from '../links.js'

/** What a repository says of its records. Its `profile` gives a JSON Schema if asked, else ALPS. */
export interface Profile {
  /** Those that can be written. Associations are of the kind `relation`. */
  fields: Field[]
  /** The names of all that it describes. */
  names: string[]
  /** The names of the lists that have no order. */
  sets: string[]
  /** What one record is called, for each association whose target is known. */
  targetNames: Map<string, string>
  /** The relation of an association's link, where that is not its name. */
  rels: Map<string, string>
}

interface Descriptor {
  name: string
  rt: unknown
}

const VERSION = /(version|revision|optlock)$/i

/** The profile that a resource links to, or else the list at `home`. */
export async function loadProfile(
  context: DescribeContext,
  home: string,
): Promise<Profile | undefined> {
  const url = await profileUrl(context, home)
  // A profile is first of all a name, and need not lead anywhere.
  if (!url || !isHttpUrl(url) || originOf(url) !== originOf(home)) return undefined
  const { json } = (await context.load(url).catch(() => undefined)) ?? {}
  if (!isObject(json) || !json.$schema || !isObject(json.properties)) return undefined

  const { properties } = json
  const required = toList(json.requiredProperties)
  const descriptors = await loadDescriptors(context, url)
  const rels = renamedLinks(properties, descriptors)
  const targetOf = (name: string) =>
    asString(descriptors.find((descriptor) => descriptor.name === (rels.get(name) ?? name))?.rt)

  const described = fieldsOf(localSchema(json), { defaults: !!context.resource.items })
  const fields = described.flatMap((field): Field | [] => {
    const { name, kind, readOnly } = field
    if (readOnly) return []
    const own = { ...field, required: field.required || required.includes(name) }
    const keywords = getOwn(properties, name)
    const isList = ['items', 'uniqueItems'].some((key) => getOwn(keywords, key) !== undefined)
    if (kind !== 'url' && getOwn(keywords, 'format') !== 'uri') return own
    // Each repository is served beside the others, under the name that its profile has.
    const list = /\/([^/#]+)#/.exec(targetOf(name) ?? '')?.[1]
    return {
      ...createField({ name, label: own.label, help: own.help, required: own.required }),
      kind: 'relation',
      ...(isList && { multiple: true }),
      ...(list && { optionsSource: { href: `${parentPathOf(home)}/${list}` } }),
    }
  })
  // The schema has only what can be read, and leaves out the version, which is the server's.
  const unread = descriptors.filter(
    ({ name, rt }) => !rt && !Object.hasOwn(properties, name) && !VERSION.test(name),
  )
  const secrets = unread.map(({ name }) =>
    createField({ name, writeOnly: true, kind: /password/i.test(name) ? 'password' : 'text' }),
  )
  const targetNames = fields.flatMap(({ name }): [string, string][] => {
    const kind = /#(.+)-representation$/.exec(targetOf(name) ?? '')?.[1]
    return kind ? [[name, kind]] : []
  })
  return {
    fields: [...fields, ...secrets],
    names: [...described, ...secrets].map(({ name }) => name),
    sets: Object.keys(properties).filter((name) => getOwn(properties[name], 'uniqueItems')),
    targetNames: new Map(targetNames),
    rels,
  }
}

/** ALPS calls an association by its link's relation. Only one that is renamed can be matched. */
function renamedLinks(properties: JsonObject, descriptors: Descriptor[]): Profile['rels'] {
  const [name, ...names] = Object.keys(properties).filter(
    (key) =>
      getOwn(properties[key], 'format') === 'uri' && !descriptors.some((one) => one.name === key),
  )
  const [link, ...links] = descriptors.filter(
    ({ name, rt }) => rt && !Object.hasOwn(properties, name),
  )
  return new Map(name && link && names.length + links.length === 0 ? [[name, link.name]] : [])
}

async function profileUrl({ resource, load }: DescribeContext, home: string) {
  const own = resource.link('profile')
  if (own) return tryExpandLink(own)
  if (!isHttpUrl(home) || pathOf(resource.url ?? '') === home) return undefined
  // Only the list's link is wanted, and that does not change.
  const { json } = (await load(home).catch(() => undefined)) ?? {}
  const link = isObject(json) ? readLinks(json).find(({ rel }) => rel === 'profile') : undefined
  return link && resolveUrl(link.href, home)
}

/** ALPS has a descriptor for each property. That of an association names its target's profile. */
async function loadDescriptors({ get }: DescribeContext, url: string) {
  const alps = getOwn((await get(url).catch(() => undefined))?.data, 'alps')
  const within = (parent: unknown) =>
    toList(getOwn(parent, 'descriptor') ?? getOwn(parent, 'descriptors')).filter(isObject)
  const record = within(alps).find(({ id }) => asString(id)?.endsWith('-representation'))
  return within(record).flatMap(({ name, rt }) => (typeof name === 'string' ? { name, rt } : []))
}
