import type { FieldInit } from '../../model/field.js'
import { getOwn, isObject, toList, type JsonObject } from '../../model/json.js'
import type { DescribeContext } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, originOf, resolveUrl } from '../../model/url.js'
import { inferFields } from '../guesses/infer-fields.js'
import { readFields } from './fields.js'
import { Neighbours } from './neighbours.js'

const SAMPLE_SIZE = 100

/** The fields of one of the `actions` in an answer to `OPTIONS`. */
export async function formFields(
  metadata: JsonObject,
  context: DescribeContext,
  { isNew }: { isNew: boolean },
): Promise<FieldInit[]> {
  const { resource, settings } = context
  const neighbours = new Neighbours(context)
  const records = await samplesFor(resource, neighbours)
  const samples = records.map(({ data }) => data)
  const ownUrls = samples.map((sample) => getOwn(sample, settings.urlKey))
  const urls = [
    settings.root,
    resource.url,
    ...(namesItself(metadata, settings.urlKey) ? ownUrls : []),
  ]
  const origins = urls.flatMap((url) => (isUrl(url) ? originOf(url) : []))
  return readFields(metadata, samples, {
    neighbours,
    origins: new Set(origins),
    isHyperlinked: isHyperlinked(metadata, samples, settings.urlKey),
    isNew,
  })
}

/** For a record that `OPTIONS` does not describe: what its list takes, and else what it holds. */
export async function patchFields(context: DescribeContext): Promise<FieldInit[]> {
  const { resource } = context
  const neighbours = new Neighbours(context)
  const inferred = inferFields(await samplesFor(resource, neighbours))
  const answer = await (neighbours.ownUrl &&
    context.options(neighbours.ownUrl).catch(() => undefined))
  const create = answer && getOwn(getOwn(answer.json, 'actions'), 'POST')
  const described = isObject(create) ? create : {}
  return [
    ...(await formFields(described, context, { isNew: false })),
    ...inferred.filter(({ name }) => !Object.hasOwn(described, name)),
  ].filter(({ name }) => getOwn(resource.data, name) !== undefined)
}

/** The resource's own records, and their siblings. An empty value does not show its kind. */
async function samplesFor(resource: Resource, neighbours: Neighbours): Promise<Resource[]> {
  const { items, data, url } = resource
  if (items && (items.length > 0 || url === neighbours.ownUrl)) return items.slice(0, SAMPLE_SIZE)
  const siblings = (await neighbours.list(neighbours.ownUrl))?.items?.slice(0, SAMPLE_SIZE) ?? []
  if (items) return siblings
  const isAlike = (sibling: Resource) =>
    isObject(sibling.data) &&
    Object.keys(sibling.data).every((key) => getOwn(data, key) !== undefined)
  return [resource, ...siblings.filter(isAlike)]
}

/** False where `url` is a value that the user writes. */
function namesItself(metadata: JsonObject, urlKey: string): boolean {
  const field = getOwn(metadata, urlKey)
  return field === undefined || getOwn(field, 'read_only') === true
}

/** A serializer's relations are nearly always of one style, which a filled one or its `url` shows. */
function isHyperlinked(metadata: JsonObject, samples: unknown[], urlKey: string) {
  const has = (key: string) =>
    Object.hasOwn(metadata, key) || samples.some((sample) => getOwn(sample, key) !== undefined)
  const related = Object.entries(metadata)
    .filter(([, field]) => getOwn(field, 'type') === 'field' && !getOwn(field, 'read_only'))
    .flatMap(([name]) => samples.flatMap((sample) => toList(getOwn(sample, name))))
  if (related.some(isUrl)) return true
  if (related.some(Number.isInteger)) return false
  if (has(urlKey) && namesItself(metadata, urlKey)) return true
  return ['id', 'pk', 'uuid'].some(has) ? false : undefined
}

function isUrl(value: unknown): value is string {
  return typeof value === 'string' && isHttpUrl(value) && resolveUrl(value) !== undefined
}
