import { ResourceNotFoundError } from '../errors/resource-not-found-error.js'
import { toPlain } from '../exact-json.js'
import type { Entry } from '../records.js'
import { demand, may } from './authorize.js'
import { recordUrl, type Context } from './context.js'
import type { Endpoint, Offer } from './endpoint.js'
import { readInScope } from './readable.js'
import { refusal } from './refusal.js'
import { checkPreconditions } from './respond.js'

/** A record that a URL names, whether or not it exists. */
export interface Subject {
  context: Context
  endpoint: Endpoint
  key: Record<string, string>
}

export async function readPermitted(
  { context, endpoint, key }: Subject,
  action: string,
): Promise<Entry> {
  const current = await readInScope(context, endpoint, key)
  // Asked first, so that whoever is refused does not learn which records exist.
  await demand(context, action, endpoint, current)
  if (!current) throw new ResourceNotFoundError(recordUrl(context, endpoint.records, key))
  return current
}

/** Whoever may not read the record learns of its state only by carrying the action out. */
export async function readOffered(subject: Subject, offer: Offer): Promise<Entry> {
  const { context, endpoint } = subject
  const current = await readPermitted(subject, offer.name)
  if (context.request.method === 'POST') checkPreconditions(context, current)
  if (await may(context, 'read', endpoint, current)) checkAvailable(endpoint, offer, current)
  return current
}

export function isAvailable({ action }: Offer, { json }: Entry): boolean {
  return action.when?.(toPlain(json)) ?? true
}

export function checkAvailable({ noun }: Endpoint, offer: Offer, entry: Entry): void {
  if (isAvailable(offer, entry)) return
  throw refusal(409, `"${offer.title}" is not available for this ${noun} in its present state`)
}
