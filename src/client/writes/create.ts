import { isPagingKey } from '../../formats/guesses/paging.js'
import { exactData } from '../../model/exact-data.js'
import { isObject } from '../../model/json.js'
import { isResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import { withoutQuery } from '../../model/url.js'
import type { RequestOptions } from '../options.js'
import { get } from '../reads/get.js'
import { locate, type Target } from '../reads/target.js'
import type { Session } from '../session.js'
import { checkUndeclared, writable } from './aim.js'
import { look } from './look.js'
import { planData, writerOf } from './plan.js'
import { submit } from './submit.js'
import { write } from './write.js'

export async function create(
  session: Session,
  target: Target | undefined,
  data: unknown,
  options: RequestOptions = {},
): Promise<Resource | undefined> {
  const address = locate(session, target)
  // The list tells which envelope a new member needs. Some lists can be added to and not read.
  const list = await get(session, address, options).catch(() => undefined)
  const page = list && (await writable(session, list))
  const values = isResource(data) ? exactData(data) : data
  const form = page?.forms().find(({ role }) => role === 'create')
  if (form && isObject(values)) return submit(session, form, values, options)
  checkUndeclared(page, 'add to')
  const url = await postUrl(session, address, options)
  const steps = planData(writerOf(page), 'POST', url, page ? exactData(page, values) : values)
  return (
    await write(
      session,
      { url, steps, subject: page, values: isObject(values) ? values : undefined },
      options,
    )
  ).result
}

/** A query is dropped if it only pages or filters the list. It may also be what names the list. */
async function postUrl(
  session: Session,
  address: string,
  options: RequestOptions,
): Promise<string> {
  const bare = withoutQuery(address)
  const pairs = new URL(address).search.slice(1).split('&')
  const kept = pairs.filter((pair) => pair && !isPagingKey(pair.replace(/(=|\[|%5B).*/is, '')))
  if (kept.length === 0) return bare
  const list = await look(session, bare, options).catch(() => undefined)
  return list?.items ? bare : `${bare}?${kept.join('&')}`
}
