import { mapConcurrently } from '../../model/map-concurrently.js'
import type { Resource } from '../../model/resource.js'
import type { RequestOptions } from '../options.js'
import { get } from '../reads/get.js'
import { listed, located } from '../reads/members.js'
import type { Target } from '../reads/target.js'
import type { Session } from '../session.js'
import { create } from './create.js'
import { removeMember } from './remove.js'

export interface DeletionReport {
  deleted: Resource[]
  failed: { resource: Resource; error: Error }[]
}

export async function createMember(
  session: Session,
  target: Target | undefined,
  data: unknown,
  options: RequestOptions,
): Promise<Resource | undefined> {
  const created = await create(session, target, data, options)
  return created && located(session, target, created)
}

export async function deleteMembers(
  session: Session,
  target: Target | undefined,
  options: RequestOptions,
): Promise<DeletionReport> {
  // Listed first, since deleting moves later members on to pages already read.
  const all: Resource[] = []
  for await (const member of listed(session, target, { ...options, fresh: true })) all.push(member)

  const list = await get(session, target, options)
  const report: DeletionReport = { deleted: [], failed: [] }
  await mapConcurrently(all, session.settings.limits.concurrency, async (member) => {
    options.signal?.throwIfAborted()
    try {
      report.deleted.push(await removeMember(session, list, member, options))
    } catch (error) {
      report.failed.push({ resource: member, error: error as Error })
    }
  })
  return report
}
