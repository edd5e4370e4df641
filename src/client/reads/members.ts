import { describesMembers, likelyMemberUrl } from '../../formats/guesses/conventions.js'
import { HttpError } from '../../model/errors/http-error.js'
import { getOwn } from '../../model/json.js'
import { internalsOf, isResource, LazyResource } from '../../model/lazy-resource.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { Sightings } from '../../model/sightings.js'
import { templateVariables } from '../../model/template.js'
import { isStub } from '../cache/contents.js'
import type { GetOptions } from '../options.js'
import type { Session } from '../session.js'
import { get } from './get.js'
import { itemsOf, PageTrail } from './pages.js'
import { needsDescription } from './step.js'
import { locate, type Target } from './target.js'

export async function* members(
  session: Session,
  target: Target | undefined,
  options: GetOptions,
): AsyncGenerator<Resource> {
  for await (const member of listed(session, target, options))
    yield isStub(member) ? await get(session, member, options) : member
}

/** The members as their pages give them. */
export async function* listed(
  session: Session,
  target: Target | undefined,
  options: GetOptions,
): AsyncGenerator<Resource> {
  const isAtHand = isResource(target) && target.url === undefined
  const trail = new PageTrail(session)
  // Pages shift when a record is added, so that one can show up on two of them.
  const seen = new Sightings()
  let next: { page: Resource; url?: string } | undefined = {
    page: await get(session, target, options),
    url: isAtHand ? undefined : locate(session, target),
  }
  while (next) {
    let page: Resource = next.page
    // A root with links may leave such a list to a document, which nothing has looked for yet.
    if (needsDescription(page.items)) await session.api.settle()
    // An API's document may tell of pages that the answer does not link to.
    if (session.api.finder ?? needsDescription(page.items))
      page = await session.descriptions.describe(page, 'links')
    for (const item of itemsOf(page)) {
      options.signal?.throwIfAborted()
      if (seen.add(item)) yield isAtHand ? item : located(session, target, item)
    }
    next = await trail.add(page, next.url).load((url) => get(session, url, options))
  }
}

export async function getMember(
  session: Session,
  target: Target | undefined,
  id: unknown,
  options: GetOptions,
): Promise<Resource> {
  const likely = urlOfMember(session, target, id)
  try {
    return await get(session, likely, options)
  } catch (error) {
    // The list's description may have its members at another address, such as `/books(1)`.
    const isMiss = error instanceof HttpError && [400, 404, 500].includes(error.status)
    const atHand = [session.settings.root ?? '', locate(session, target)].map((url) =>
      session.cache.peek(url),
    )
    const mayBeDescribed = isMiss && [error.resource, ...atHand].some(describesMembers)
    const list = mayBeDescribed && (await get(session, target, options).catch(() => undefined))
    if (!list || !list.items || !needsDescription(list.items)) throw error
    const described = await session.descriptions.describe(list, 'links')
    const declared = internalsOf(described).reading.memberUrl?.(id)
    if (declared === undefined) throw error
    return get(session, declared, options)
  }
}

function urlOfMember(session: Session, target: Target | undefined, id: unknown): string {
  if (/^\.{0,2}$/.test(String(id ?? '')))
    throw new TypeError(`"${String(id)}" cannot be the id of a member`)
  if (typeof target === 'object' && 'templated' in target && /\{\/?[^?&}]+\}/.test(target.href)) {
    const [variable] = templateVariables(target.href)
    if (variable) return expandLink(target, { [variable.name]: id })
  }
  return likelyMemberUrl(locate(session, target), id)
}

/** A member with no self link is presumed to be where `get(id)` would look for it. */
export function located(session: Session, target: Target | undefined, member: Resource): Resource {
  const id = member.url === undefined ? getOwn(member.data, 'id') : undefined
  if (typeof id === 'object' || /^\.{0,2}$/.test(String(id ?? ''))) return member
  return new LazyResource({ ...internalsOf(member), presumedUrl: urlOfMember(session, target, id) })
}
