import type { JsonObject } from '../../model/json.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { toPlain } from '../exact-json.js'
import type { Entry } from '../records.js'
import type { Context } from './context.js'
import type { Endpoint } from './endpoint.js'
import { Refusal, refusal } from './refusal.js'

export async function may(
  context: Context,
  action: string,
  endpoint: Endpoint,
  entry?: Entry,
): Promise<boolean> {
  return (await ask(context, action, endpoint, entry)) === true
}

export async function demand(
  context: Context,
  action: string,
  endpoint: Endpoint,
  entry?: Entry,
  proposed?: JsonObject,
): Promise<void> {
  const answer = await ask(context, action, endpoint, entry, proposed)
  if (answer instanceof Response) throw new Refusal(answer.clone())
  if (answer !== true) throw denial(context, action, endpoint)
}

/** Worded from the request alone, so that it does not tell whether the record exists. */
export function denial({ request }: Context, action: string, { name, noun }: Endpoint): Refusal {
  if (request.method === 'PUT') return refusal(403, `You may not write this ${noun}`)
  const subject = action === 'list' || action === 'create' ? name : `this ${noun}`
  return refusal(403, `You may not ${action} ${subject}`)
}

/** An empty root would leave a client with no way to learn that it has to sign in. */
export async function demandSomething(context: Context): Promise<void> {
  const [first] = context.endpoints
  const answer = first && context.listable.size === 0 && (await ask(context, 'list', first))
  if (answer instanceof Response) throw new Refusal(answer.clone())
}

/**
 * Whether every record may be read, or `undefined` if that depends on the record. An answer that the
 * hook gave without looking into the sample is the one that it would give for any other.
 */
export async function mayReadAll(
  { request, options }: Context,
  { name: model }: Endpoint,
  sample: Entry,
): Promise<boolean | undefined> {
  let hasLooked = false
  const everyTrap = new Proxy({}, { get: () => void (hasLooked = true) })
  const data = new Proxy(toPlain<JsonObject>(sample.json), everyTrap)
  try {
    const answer = await options.authorize({ request, action: 'read', model, data })
    return hasLooked ? undefined : answer === true
  } catch {
    // It may have been the proxy's fault. If not, it throws again for the record itself.
    return undefined
  }
}

function ask(
  { request, options }: Context,
  action: string,
  { name: model }: Endpoint,
  entry?: Entry,
  proposal?: JsonObject,
) {
  let data: JsonObject | undefined
  let proposed: JsonObject | undefined
  // A page asks several times for each record, and most hooks never look at it.
  return options.authorize({
    request,
    action,
    model,
    get data() {
      return (data ??= entry && toPlain<JsonObject>(entry.json))
    },
    get proposed() {
      return (proposed ??= proposal && toPlain<JsonObject>(stringifyJson(proposal)))
    },
  })
}
