import { FormatError } from '../../model/errors/format-error.js'
import { HttpError } from '../../model/errors/http-error.js'
import { isObject } from '../../model/json.js'
import type { DescribeContext, ReadSettings, Source } from '../../model/reading.js'
import { csdlFromXml } from './csdl/from-xml.js'
import { Model } from './csdl/model.js'

export interface Service {
  /** With its final slash. */
  root: string
  model: Model
  /** What safe requests have shown that it does with a query, by their URL. See `probes.ts`. */
  answers: Map<string, Promise<unknown[] | undefined>>
  /** The query that asks for an entity set's first page, once that is known. */
  firstPages: Map<string, string>
}

/** A long document is parsed once for each client, and again only if its text has changed. */
const parsed = new WeakMap<ReadSettings, Map<string, [text: string, Service]>>()

export async function loadService(root: string, context: DescribeContext): Promise<Service> {
  const load = async (query: string) =>
    serviceOf(root, await context.load(`${root}$metadata${query}`))
  try {
    return await load('')
  } catch (error) {
    if (error instanceof HttpError && [401, 403, 404].includes(error.status)) throw error
    // XML is the spelling that every service must have.
    return load('?$format=xml').catch(() => Promise.reject(error))
  }
}

export function createService(root: string, model: Model = new Model({})): Service {
  return { root, model, answers: new Map(), firstPages: new Map() }
}

function serviceOf(root: string, source: Source): Service {
  const known = parsed.get(source.settings) ?? new Map<string, [string, Service]>()
  parsed.set(source.settings, known)
  const [text, earlier] = known.get(root) ?? []
  if (earlier && text === source.body) return earlier
  const service = createService(root, modelOf(source))
  known.set(root, [source.body, service])
  return service
}

function modelOf({ url, json, body }: Source): Model {
  let model: Model
  try {
    // JSON without this member is from before the standard, and has other defaults.
    if (isObject(json) && !json.$EntityContainer) throw new Error('it names no $EntityContainer')
    model = isObject(json) ? new Model(json, takesNullUnsaid(body)) : new Model(csdlFromXml(body))
  } catch (cause) {
    const [reason] = (cause as Error).message.split('\n')
    throw new FormatError(url, `it is not a CSDL document (${reason})`, { cause })
  }
  if (model.sets.size + model.actions().length === 0)
    throw new FormatError(url, 'it declares no entity set')
  return model
}

/** A document spells out what is not its default, and some writers of JSON have kept XML's. */
function takesNullUnsaid(text: string): boolean {
  return /"\$Nullable"\s*:\s*false/.test(text) && !/"\$Nullable"\s*:\s*true/.test(text)
}
