import { HttpError } from '../../model/errors/http-error.js'
import type { Form } from '../../model/form.js'
import { assertResource } from '../../model/lazy-resource.js'
import type { Resource } from '../../model/resource.js'
import type { RequestOptions } from '../options.js'
import { canLoadFull, get } from '../reads/get.js'
import type { Session } from '../session.js'
import { aim } from './aim.js'

/** A list's rows often lack their forms, and what a record allows can depend on its state. */
export async function findForm(
  session: Session,
  resource: Resource,
  name: string,
  options: RequestOptions = {},
): Promise<Form | undefined> {
  assertResource(resource)
  const own = resource.form(name)
  if (own) return own
  const record = resource.partial ? await inFull(session, resource, options) : resource
  const described = await session.descriptions.describe(record, 'everything')
  const form = described.form(name)
  if (!form && described.describeError) throw described.describeError
  return form
}

async function inFull(session: Session, row: Resource, options: RequestOptions) {
  const described = await session.descriptions.describe(row, 'links')
  // Such a row may still have forms, as where a server finds its records by a filter.
  if (described.url === undefined && described.forms().length > 0) return described
  const aimed = await aim(session, row, options)
  if (aimed.url !== undefined && !canLoadFull(aimed)) return aimed
  return get(session, aimed, options).catch((error: unknown) => {
    // Some records can be written and not read.
    if (error instanceof HttpError && error.status === 405) return aimed
    throw error
  })
}
