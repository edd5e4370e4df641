import { mapValues, withoutUndefined, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import { stringifyJson } from '../../model/stringify-json.js'
import { ResourceExistsError } from '../errors/resource-exists-error.js'
import { toPlain, withDigitsOf } from '../exact-json.js'
import { propertyOf, withDefaults } from '../properties.js'
import type { Entry } from '../records.js'
import { asRecord, PATCH_TYPES, patched, withoutReadOnly, withProtected } from './changes.js'
import { collectionUrl, demand, may, recordUrl, type Context } from './context.js'
import type { Endpoint, Offer } from './endpoint.js'
import { checkTargets, checkUnused } from './integrity.js'
import { fromText } from './list-query.js'
import { JSON_TYPE, readBody } from './read-body.js'
import { invalid, refusal } from './refusal.js'
import { checkPreconditions, HAL, HAL_FORMS, respond, toLinkHeader } from './respond.js'
import { readOffered, readPermitted, type Subject } from './subject.js'
import { recordView } from './views.js'

const RECORD_TYPES = [JSON_TYPE, HAL, HAL_FORMS]

export async function create(context: Context, endpoint: Endpoint): Promise<Response> {
  await demand(context, 'create', endpoint)
  const { value } = await readBody(context, RECORD_TYPES)
  const entry = await insert(endpoint, withoutReadOnly(endpoint, asRecord(value)))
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
    const current = await endpoint.records.read(key)
    await demand(context, current ? 'update' : 'create', endpoint, current)
    checkPreconditions(context, current)
    if (current) return update(subject, current, data)
    const keyed = withProtected(endpoint, typed, withoutReadOnly(endpoint, data))
    const entry = await insert(endpoint, keyed)
    return typeof entry === 'string' ? undefined : written(context, endpoint, entry, 201)
  })
}

export async function patch(subject: Subject): Promise<Response> {
  const { context, endpoint } = subject
  const body = await readBody(context, PATCH_TYPES)
  return untilStored(async () => {
    const current = await readForWrite(subject, 'update')
    const data = patched(endpoint, current.data, body, context.options.maxBodySize)
    return update(subject, current, data)
  })
}

export function remove(subject: Subject): Promise<Response> {
  return untilStored(async () => {
    const current = await readForWrite(subject, 'delete')
    await checkUnused(subject.endpoint, current)
    const isRemoved = await subject.endpoint.records.remove(subject.key, current.revision)
    return isRemoved ? new Response(null, { status: 204 }) : undefined
  })
}

export async function perform(subject: Subject, offer: Offer): Promise<Response> {
  const { context, endpoint } = subject
  const { action, schema } = offer
  const { value = {} } = await readBody(context, RECORD_TYPES)
  return untilStored(async () => {
    const current = await readOffered(subject, offer)
    const json = stringifyJson(withDefaults(schema, asRecord(value)))
    const input = toPlain<JsonObject>(json)
    const errors = await schema.validate(input)
    if (errors.length > 0) throw invalid(errors)
    await checkTargets(offer, input)

    const changes = await action.change(toPlain(current.json), input)
    const data = withDigitsOf(json, withDigitsOf(current.json, { ...current.data, ...changes }))
    const entry = await endpoint.records.replace(current, data)
    if (!entry) return undefined
    await action.after?.(toPlain(entry.json), input)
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
  for (;;) {
    const response = await attempt()
    if (response) return response
  }
}

/** Gives the reason in place of the record if its key is taken. */
async function insert(endpoint: Endpoint, data: JsonObject): Promise<Entry | string> {
  await checkTargets(endpoint, data)
  try {
    return (await endpoint.records.insert([withoutUndefined(data)]))[0] as Entry
  } catch (error) {
    if (error instanceof ResourceExistsError) return error.message
    throw error
  }
}

async function update({ context, endpoint }: Subject, current: Entry, given: JsonObject) {
  const data = withProtected(endpoint, current.data, given)
  await checkTargets(endpoint, data, current.data)
  const entry = await endpoint.records.replace(current, data)
  return entry && written(context, endpoint, entry, 200)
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
  if (!(await may(context, 'read', endpoint, entry))) {
    return new Response(null, { status: status === 201 ? status : 204, headers })
  }
  headers.set('content-location', url)
  return respond(context, await recordView(context, endpoint, entry), { status, headers })
}
