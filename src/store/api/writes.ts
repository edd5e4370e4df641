import { mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { validateStrictly } from '../../schema/validation/strict.js'
import { ResourceExistsError } from '../errors/resource-exists-error.js'
import { toPlain, withDigitsOf } from '../exact-json.js'
import { propertyOf, withDefaults } from '../properties.js'
import type { Entry } from '../records.js'
import { demand, denial, may } from './authorize.js'
import {
  asRecord,
  hiddenIn,
  PATCH_TYPES,
  patched,
  withoutReadOnly,
  withProtected,
  type Change,
} from './changes.js'
import { collectionUrl, recordUrl, type Context } from './context.js'
import type { Endpoint, Offer } from './endpoint.js'
import { whileUnused, withTargets } from './integrity.js'
import { fromText } from './list-query.js'
import { proposeChanged, proposeNew } from './proposal.js'
import { JSON_TYPE, readBody } from './read-body.js'
import { isInScope, readInScope, scopeValues } from './readable.js'
import { asRefusal, invalid, refusal } from './refusal.js'
import { checkPreconditions, HAL, HAL_FORMS, respond, toLinkHeader } from './respond.js'
import { checkAvailable, readOffered, readPermitted, type Subject } from './subject.js'
import { recordView } from './views.js'

const RECORD_TYPES = [JSON_TYPE, HAL, HAL_FORMS]
const MOST_ATTEMPTS = 1000

export async function create(context: Context, endpoint: Endpoint): Promise<Response> {
  await demand(context, 'create', endpoint)
  const { value } = await readBody(context, RECORD_TYPES)
  const entry = await insert(context, endpoint, withoutReadOnly(endpoint, asRecord(value)))
  if (typeof entry !== 'string') return written(context, endpoint, entry, 201)
  const message = `Another ${endpoint.noun} already has this value`
  const errors = endpoint.records.address.keys.map((key) => ({
    pointer: toPointer([key]),
    message,
  }))
  throw refusal(409, entry, { errors })
}

export async function put(subject: Subject): Promise<Response> {
  const { context, endpoint, key } = subject
  const data = asRecord((await readBody(context, RECORD_TYPES)).value)
  const typed = mapValues(key, (text, name) => {
    const value = fromText(propertyOf(endpoint.schema, name), text as string)
    // `1.0` would make the record that `1` names.
    return String(value) === text ? value : text
  })
  return untilStored(async () => {
    const isTaken = (await endpoint.records.read(key)) !== undefined
    const current = isTaken ? await readInScope(context, endpoint, key) : undefined
    const isReadable = !!current && (await may(context, 'read', endpoint, current))
    if (current && (isReadable || (await may(context, 'update', endpoint, current)))) {
      await demand(context, 'update', endpoint, current)
      checkPreconditions(context, current)
      return update(subject, current, { data, named: Object.keys(data) }, isReadable)
    }
    // A record that may be neither read nor changed passes for none, until its key is needed.
    await demand(context, 'create', endpoint)
    checkPreconditions(context, undefined)
    const keyed = withProtected(endpoint, typed, withoutReadOnly(endpoint, data))
    const entry = await insert(context, endpoint, keyed)
    if (typeof entry !== 'string') return written(context, endpoint, entry, 201)
    if (isTaken) throw denial(context, 'update', endpoint)
    return undefined
  })
}

export async function patch(subject: Subject): Promise<Response> {
  const { context, endpoint } = subject
  const body = await readBody(context, PATCH_TYPES)
  return untilStored(async () => {
    const current = await readForWrite(subject, 'update')
    const isReadable = await may(context, 'read', endpoint, current)
    const maxCopied = context.options.maxBodySize
    const change = patched(endpoint, current.data, body, { isReadable, maxCopied })
    return update(subject, current, change, isReadable)
  })
}

export function remove(subject: Subject): Promise<Response> {
  const { context, endpoint, key } = subject
  return untilStored(async () => {
    const current = await readForWrite(subject, 'delete')
    const isRemoved = await whileUnused(context, endpoint, current, () =>
      endpoint.records.remove(key, current.revision),
    )
    return isRemoved ? new Response(null, { status: 204 }) : undefined
  })
}

export async function perform(subject: Subject, offer: Offer): Promise<Response> {
  const { context, endpoint } = subject
  const { action, schema } = offer
  const { value = {} } = await readBody(context, RECORD_TYPES)
  return untilStored(async () => {
    const current = await readOffered(subject, offer)
    const chosen = asRecord(value)
    const exact = withDefaults(schema, chosen) as JsonObject
    const errors = await validateStrictly(schema, exact)
    if (errors.length > 0) throw invalid(errors)
    await withTargets(context, offer, { data: exact, chosen }, async () => {})
    checkAvailable(endpoint, offer, current)

    const json = stringifyJson(exact)
    const input = toPlain<JsonObject>(json)
    const changes = await action.change(toPlain(current.json), input)
    const changed = withDigitsOf(json, withDigitsOf(current.json, { ...current.data, ...changes }))
    const isReadable = await may(context, 'read', endpoint, current)
    const isHidden = hiddenIn(endpoint, current.data, isReadable)
    const data = await proposeChanged(endpoint, changed, isHidden)
    await demand(context, offer.name, endpoint, current, data)
    const referrer = { data, before: current.data, chosen: {} }
    const entry = await withTargets(context, endpoint, referrer, () =>
      endpoint.records.replace(current, data),
    )
    if (!entry) return undefined
    try {
      await action.after?.(toPlain(entry.json), input)
    } catch (cause) {
      // A 4xx would say that nothing has changed.
      const isRefusal = asRefusal(cause) !== undefined
      throw isRefusal ? new Error(`"${offer.title}" failed after its change`, { cause }) : cause
    }
    return written(context, endpoint, entry, 200)
  })
}

async function readForWrite(subject: Subject, action: string): Promise<Entry> {
  const current = await readPermitted(subject, action)
  checkPreconditions(subject.context, current)
  return current
}

/** An attempt gives `undefined` if another write got in first. The next checks everything again. */
async function untilStored(attempt: () => Promise<Response | undefined>): Promise<Response> {
  for (let count = 0; count < MOST_ATTEMPTS; count++) {
    const response = await attempt()
    if (response) return response
  }
  throw refusal(409, `Other writes got in first ${MOST_ATTEMPTS} times`)
}

/** Gives the reason in place of the record if its key is taken. */
async function insert(context: Context, endpoint: Endpoint, sent: JsonObject) {
  const fixed = await scopeValues(context, endpoint)
  const given = withoutUndefined(sent)
  const record = { ...given, ...fixed, ...given }
  const data = await proposeNew(endpoint, record)
  await demandWrite(context, 'create', endpoint, undefined, data)
  const chosen = mapValues(given, (value, name) => (Object.hasOwn(fixed, name) ? undefined : value))
  try {
    const store = () => endpoint.records.insert([record])
    return (await withTargets(context, endpoint, { data, chosen }, store))[0] as Entry
  } catch (error) {
    if (error instanceof ResourceExistsError) return error.message
    throw error
  }
}

async function update(subject: Subject, current: Entry, change: Change, isReadable: boolean) {
  const { context, endpoint } = subject
  const isHidden = hiddenIn(endpoint, current.data, isReadable)
  const named = new Set<string | undefined>(change.named)
  // A guess at a hidden value must fare the same whether or not it is right.
  const before = mapValues(current.data, (value, name) =>
    named.has(name) && isHidden(name) ? undefined : value,
  )
  const changed = withProtected(endpoint, current.data, change.data, before)
  const data = await proposeChanged(endpoint, changed, (name) => !named.has(name) && isHidden(name))
  await demandWrite(context, 'update', endpoint, current, data)
  const entry = await withTargets(context, endpoint, { data, before, chosen: change.data }, () =>
    endpoint.records.replace(current, data),
  )
  return entry && written(context, endpoint, entry, 200)
}

async function demandWrite(
  context: Context,
  action: string,
  endpoint: Endpoint,
  current: Entry | undefined,
  proposed: JsonObject,
): Promise<void> {
  if (!(await isInScope(context, endpoint, proposed))) throw denial(context, action, endpoint)
  await demand(context, action, endpoint, current, proposed)
}

async function written(context: Context, endpoint: Endpoint, entry: Entry, status: 200 | 201) {
  const url = recordUrl(context, endpoint.records, entry.data)
  const headers = new Headers(status === 201 ? { location: url } : {})
  // Records that refer to this one show its title, and are what an action most likely touched.
  for (const { records } of new Set([
    endpoint,
    ...endpoint.referrers.map(({ source }) => source),
  ])) {
    if (!context.listable.has(records)) continue
    headers.append(
      'link',
      toLinkHeader({ rel: 'invalidates', href: collectionUrl(context, records) }),
    )
  }
  const isReadable =
    (await isInScope(context, endpoint, entry.data)) &&
    (await may(context, 'read', endpoint, entry))
  if (!isReadable) {
    return new Response(null, { status: status === 201 ? status : 204, headers })
  }
  headers.set('content-location', url)
  return respond(context, await recordView(context, endpoint, entry), { status, headers })
}
