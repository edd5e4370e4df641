import { getOwn, type JsonObject } from '../../model/json.js'
import { assertResource, isResource } from '../../model/lazy-resource.js'
import { canonicalRel } from '../../model/link.js'
import { mapConcurrently } from '../../model/map-concurrently.js'
import type { Resource } from '../../model/resource.js'
import type { FollowOptions, GetOptions } from '../options.js'
import type { Session } from '../session.js'
import { abortable } from '../transport/abort.js'
import { canLoadFull, get } from './get.js'
import {
  leadsOf,
  needsDescription,
  relNotFound,
  toSteps,
  unique,
  type Lead,
  type Step,
} from './step.js'
import type { Target } from './target.js'

export interface TraverseOptions<Params extends object = JsonObject> extends GetOptions {
  from?: Target
  params?: Params
}

export async function follow(
  session: Session,
  from: Target | undefined,
  rel: string,
  params: JsonObject = {},
  options: FollowOptions = {},
): Promise<Resource> {
  checkRelations([rel])
  const start = await startAt(session, from, options)
  const { resource, leads } =
    options.body === undefined
      ? await search(
          session,
          start,
          { rel, params: params ?? {}, isLast: true, taken: new Set() },
          options,
        )
      : { resource: await session.descriptions.describe(start, 'advertised'), leads: undefined }
  if (leads?.[0] !== undefined) return arrive(session, leads[0], options)

  const form =
    options.body === undefined
      ? resource.forms().find((its) => its.rel && canonicalRel(its.rel) === canonicalRel(rel))
      : resource.form(rel)
  if (!form) throw relNotFound(resource, rel)
  return (await import('../writes/index.js')).sendThrough(session, form, params, options)
}

export async function traverse(
  session: Session,
  path: string | readonly string[],
  options: TraverseOptions = {},
): Promise<Resource[]> {
  checkRelations([path].flat())
  const { concurrency } = session.settings.limits
  let resources = [await startAt(session, options.from, options)]
  for (const step of toSteps(path, options.params)) {
    const found = await mapConcurrently(resources, concurrency, (resource) =>
      search(session, resource, step, options),
    )
    // In a fan-out it is normal for some to lack the relation, but not for all.
    if (found[0] && found.every(({ leads }) => !leads))
      throw relNotFound(found[0].resource, step.rel)
    const leads = unique(found.flatMap(({ leads }) => leads ?? []))
    resources = unique(
      await mapConcurrently(leads, concurrency, (lead) => arrive(session, lead, options)),
    )
  }
  return resources
}

export async function prop(
  session: Session,
  resource: Resource,
  name: string,
  options?: GetOptions,
): Promise<unknown> {
  assertResource(resource)
  const value = getOwn(resource.data, name)
  if (value !== undefined || !canLoadFull(resource)) return value
  return getOwn((await get(session, resource, options)).data, name)
}

function checkRelations(rels: unknown[]): void {
  if (rels.some((rel) => typeof rel !== 'string'))
    throw new TypeError('A relation is a string: follow takes one, and traverse a list')
}

function startAt(
  session: Session,
  from: Target | undefined,
  options: GetOptions,
): Resource | Promise<Resource> {
  return isResource(from) ? from : get(session, from, options)
}

/** Looks for a relation in the copy at hand, then in the full resource, then in its description. */
async function search(session: Session, start: Resource, step: Step, options: GetOptions) {
  let resource = start
  let leads = leadsOf(resource, step)
  if (!leads && canLoadFull(resource))
    leads = leadsOf((resource = await get(session, resource, options)), step)
  if (needsDescription(leads)) {
    if (!leads) await abortable(session.api.settle(), options.signal)
    resource = await abortable(session.descriptions.describe(resource, 'links'), options.signal)
    leads = leadsOf(resource, step)
  }
  return { resource, leads }
}

async function arrive(session: Session, lead: Lead, options: GetOptions): Promise<Resource> {
  return typeof lead === 'string' || (options.fresh && canLoadFull(lead))
    ? get(session, lead, options)
    : lead
}
