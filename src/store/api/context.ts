import type { JsonObject } from '../../model/json.js'
import { toPlain } from '../exact-json.js'
import type { Entry, Records } from '../records.js'
import type { Endpoint } from './endpoint.js'
import type { ApiOptions } from './options.js'
import { Refusal, refusal } from './refusal.js'

/** One request, and the API that it came to. */
export interface Context {
  request: Request
  url: URL
  /** The root's URL without its last slash. */
  base: string
  endpoints: Endpoint[]
  /** The models whose collections this user may see, and so may be led to. */
  listable: Set<Records>
  options: Required<Omit<ApiOptions, 'models' | 'base'>>
}

export function recordUrl({ base }: Context, records: Records, key: JsonObject): string {
  return base + records.address.pathOf(key)
}

export function collectionUrl({ base }: Context, records: Records): string {
  return base + records.address.collectionPath
}

export function schemaUrl(
  { base }: Context,
  { name }: Endpoint,
  kind: 'record' | 'collection',
): string {
  return `${base}/_schemas/${encodeURIComponent(name)}/${kind}`
}

export async function may(
  context: Context,
  action: string,
  { name }: Endpoint,
  entry?: Entry,
): Promise<boolean> {
  return (await ask(context, action, name, entry)) === true
}

export async function demand(
  context: Context,
  action: string,
  endpoint: Endpoint,
  entry?: Entry,
): Promise<void> {
  const answer = await ask(context, action, endpoint.name, entry)
  if (answer === true) return
  if (answer instanceof Response) throw new Refusal(answer.clone())
  const subject = entry ? `this ${endpoint.noun}` : endpoint.name
  throw refusal(403, `You may not ${action} ${subject}`)
}

/** An empty root would leave a client with no way to learn that it has to sign in. */
export async function demandSomething(context: Context): Promise<void> {
  const [first] = context.endpoints
  const answer = first && context.listable.size === 0 && (await ask(context, 'list', first.name))
  if (answer instanceof Response) throw new Refusal(answer.clone())
}

export async function filterAsync<T>(list: T[], test: (item: T) => Promise<boolean>): Promise<T[]> {
  const kept = await Promise.all(list.map(test))
  return list.filter((_, index) => kept[index])
}

function ask({ request, options }: Context, action: string, model: string, entry?: Entry) {
  let data: JsonObject | undefined
  return options.authorize({
    request,
    action,
    model,
    // A page asks several times for each record, and most hooks never look at it.
    get data() {
      return (data ??= entry && toPlain<JsonObject>(entry.json))
    },
  })
}
