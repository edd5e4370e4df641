import type { FormRole } from '../../model/form.js'
import { humanize } from '../../model/humanize.js'
import { pathOf } from '../../model/url.js'

const VERBS: [FormRole, RegExp][] = [
  ['create', /^(create|new|add)$/],
  ['edit', /^(edit|update)$/],
  ['delete', /^(delete|remove|destroy)$/],
]

export interface RoleClues {
  /** What the server calls the form. */
  names: string[]
  /** The method that the server acts on, in upper case. */
  method: string
  target: string
  /** The URL of the resource that carries the form. */
  owner: string | undefined
  isOnCollection: boolean
}

/**
 * What a form does, where servers write with `POST` and say the rest in a name. A wrong `delete`
 * costs data, so `delete-comment` on a book is only an action unless it is aimed at the book.
 */
export function guessRole({ names, method, target, owner, isOnCollection }: RoleClues): FormRole {
  if (method === 'GET') return 'search'
  const [path, own] = [pathOf(target), owner && pathOf(owner)]
  const byName = names.map(readName).find(({ role }) => role)
  const byPath = own && path.startsWith(`${own}/`) ? roleOf(path.slice(own.length + 1)) : undefined

  if (path === own && method === 'DELETE') return 'delete'
  if (path === own && (method === 'PUT' || method === 'PATCH')) return 'edit'
  if (isOnCollection) {
    const said = byName?.role ?? byPath ?? (path === own ? 'create' : undefined)
    return said === 'create' && method === 'POST' ? 'create' : 'action'
  }
  const role = byPath ?? (byName?.isBare && !isOfAnotherKind(path, own) ? byName.role : undefined)
  if (role && role !== 'create') return role
  if (names.includes('create')) return 'create'
  const noun = byName?.noun
  const isAboutOwner = path === own && !!noun && own.toLowerCase().includes(`/${noun.slice(0, -1)}`)
  return isAboutOwner && byName.role && byName.role !== 'create' ? byName.role : 'action'
}

/** `/comments/3` is a record, and none of the kind that `/books/1` is. */
function isOfAnotherKind(path: string, own: string | undefined): boolean {
  const kindOf = (its: string) => [...its.matchAll(/\/([a-z_-]+)\/\d+(?=\/|$)/gi)].at(-1)?.[1]
  const [kind, ownKind] = [kindOf(path), own && kindOf(own)]
  return !!kind && !!ownKind && kind !== ownKind && !readName(kind).role
}

/** `edit-book-form` has the verb `edit` and the noun `book`. */
function readName(name: string) {
  const words = humanize(name).toLowerCase().split(' ')
  const [noun] = words.filter((word) => word !== 'form' && !roleOf(word))
  return { role: words.map(roleOf).find(Boolean), noun, isBare: noun === undefined }
}

function roleOf(word: string): FormRole | undefined {
  return VERBS.find(([, verbs]) => verbs.test(word))?.[0]
}
