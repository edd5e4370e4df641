import { ResourceNotFoundError } from '../errors/resource-not-found-error.js'
import { toPlain } from '../exact-json.js'
import type { Entry } from '../records.js'
import { demand, recordUrl, type Context } from './context.js'
import type { Endpoint, Offer } from './endpoint.js'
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
  const current = await endpoint.records.read(key)
  // Asked first, so that whoever is refused does not learn which records exist.
  await demand(context, action, endpoint, current)
  if (!current) throw new ResourceNotFoundError(recordUrl(context, endpoint.records, key))
  return current
}

export async function readOffered(subject: Subject, offer: Offer): Promise<Entry> {
  const current = await readPermitted(subject, offer.name)
  if (subject.context.request.method === 'POST') checkPreconditions(subject.context, current)
  if (offer.action.when?.(toPlain(current.json)) ?? true) return current
  throw refusal(
    409,
    `"${offer.title}" is not available for this ${subject.endpoint.noun} in its present state`,
  )
}
