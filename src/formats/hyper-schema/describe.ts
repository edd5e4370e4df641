import { FormatError } from '../../model/errors/format-error.js'
import { isObject } from '../../model/json.js'
import type { DescribeContext, Reading, ReadSettings, Source } from '../../model/reading.js'
import type { Schema } from '../../model/schema.js'
import { resolveUrl, withoutFragment } from '../../model/url.js'
import { createCatalog } from '../../schema/catalog.js'
import { loadPart, loadSchema } from '../../schema/load.js'
import { viewOf } from '../../schema/view.js'
import { keysWithin } from './keys-within.js'
import { schemaOptions } from './options.js'
import { withSchema } from './with-schema.js'

/** What may be a schema: whether it is shows only once it is loaded. */
export interface Candidate {
  href: string
  /** True if the server called it a schema, so that anything else there is an error. */
  isDeclared?: boolean
}

type Context = DescribeContext & { source: Source }

interface Leads {
  candidates: Candidate[]
  /** What the link to it promised, for when it names nothing itself. */
  expected: Schema | undefined
  /** True if the schema is that of the whole document, and the resource is a part of it. */
  isShared: boolean
}

interface Loaded {
  schema: Schema
  /** The text of each document that it was made from. */
  bodies: Map<string, string>
}

/** Keys that mark a description of another kind: ALPS, JSON-LD, OpenAPI, or a resource. */
const FOREIGN_KEYS = ['alps', '@context', 'openapi', 'swagger', '_links']
const MAX_INDEXED = 200
const indexed = new WeakMap<ReadSettings, Map<string, Loaded>>()

export async function describeBySchema(
  reading: Reading,
  context: Context,
  leads: Leads,
): Promise<Reading> {
  const { source, settings, resource } = context
  const keys = leads.isShared ? keysWithin(source.json, resource.data) : []
  const schema = keys && (await chooseSchema(context, leads))
  if (!schema) return reading
  const part = leads.isShared ? { document: source.json, keys } : undefined
  return withSchema(reading, schema, { base: source.url, settings, part })
}

async function chooseSchema(context: Context, { candidates, expected }: Leads) {
  let failure: unknown
  for (const candidate of candidates) {
    try {
      if (await isSchema(candidate, context)) return await loadOnce(candidate.href, context)
    } catch (error) {
      failure ??= error
    }
  }
  if (failure) throw failure
  return expected && loadPart(viewOf(expected), schemaOptions(context, context.source.url))
}

async function isSchema({ href, isDeclared }: Candidate, context: Context): Promise<boolean> {
  const base = context.source.url
  const address = withoutFragment(href)
  const url = resolveUrl(address, base) ?? address
  const given = createCatalog(schemaOptions(context, base).schemas ?? {}, base)
  if (given.has(address) || given.has(url) || /^https?:\/\/json-schema\.org\//.test(url))
    return true
  if (!isDeclared && !url.startsWith('http')) return false

  const { json, mediaType } = await context.load(url)
  // A fragment may pick a schema out of a document of any kind.
  const isOne = href.includes('#/')
    ? isObject(json)
    : typeof json === 'boolean' || (isObject(json) && !FOREIGN_KEYS.some((key) => key in json))
  if (!isOne && isDeclared)
    throw new FormatError(url, `it is ${mediaType || 'text'}, not a JSON Schema`)
  return isOne
}

/** The cache holds the documents. This keeps what was built from them, while they stay the same. */
async function loadOnce(href: string, context: Context): Promise<Schema> {
  const { settings, source } = context
  let known = indexed.get(settings)
  if (!known) indexed.set(settings, (known = new Map()))
  const key = resolveUrl(href, source.url) ?? href
  const earlier = known.get(key)
  if (earlier && (await isCurrent(earlier, context))) return earlier.schema

  const bodies = new Map<string, string>()
  const load = async (url: string) => {
    const document = await context.load(url)
    bodies.set(url, document.body)
    return document
  }
  const schema = await loadSchema(href, schemaOptions({ settings, load }, source.url))
  known.set(key, { schema, bodies })
  if (known.size > MAX_INDEXED) known.delete(known.keys().next().value as string)
  return schema
}

async function isCurrent({ schema, bodies }: Loaded, { load }: Context): Promise<boolean> {
  // A reference that is gone stays gone, but one that was refused may load after a sign-in.
  const isSettled = (error: Error) =>
    error instanceof FormatError || [404, 410].includes((error as { status?: number }).status ?? 0)
  if (![...viewOf(schema).registry.failures.values()].every(isSettled)) return false
  const checks = [...bodies].map(([url, body]) =>
    load(url).then(
      (now) => now.body === body,
      () => false,
    ),
  )
  return (await Promise.all(checks)).every(Boolean)
}
