import { stemOf, wordsOf } from '../../../model/collection-names.js'
import { plainName } from '../../guesses/pages/facts.js'
import type { Parameter } from '../document/types.js'
import { isCalled } from './names.js'
import { keywordsOf, typeOf } from './shapes.js'

/** The variable has the property's own name. */
export const EXACT = 100
/** The document's names leave one reading, as of `{book_id}` and a book's `id`. */
export const NAMED = 80
/** The variable is only called as the record is, as `{tag}`, and the property is its name. */
export const TITULAR = 50
/** A property of a kind that records are known by. */
export const PLAUSIBLE = 40
const ALIKE = 65
/** Any other property, which only a request can show to be the key. */
const REMOTE = 10

const ID = /^(id|pk|uuid|uid|guid|identifier)$/
const PRIMARY = /^(id|pk)$/
const ACCOUNT = /^(user ?name|login)$/
const TITLE = /^(slug|name|username|login|key|code|handle)$/
const HANDLE =
  /(^| )(id|pk|uuid|uid|guid|gid|identifier|iid|slug|key|code|name|username|login|number|no|handle|sku|ref|reference|email|alias|token|hash)$/
/** Objects that hold a record's own identity, where others hold another record. */
export const OWN_PART: RegExp =
  /^(id|key|meta(data)?|attributes|sys|data|fields|properties|spec|info)$/
const ANY_NOUN = /^(item|record|object|entity|resource|entry|model)$/
const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i

type Variable = Pick<Parameter, 'name'> & Partial<Parameter>

/** A value of each member, by the keys that lead to it. */
interface Leaf {
  path: string[]
  values: string[]
  format: unknown
}

interface Subject {
  /** What the records are called, by their paths and their schema. */
  nouns: string[]
  /** The fixed part of the path that comes before their variable. */
  context: string
}

/** True for a property that tells records apart. */
export function isHandle(name: string): boolean {
  return HANDLE.test(wordsOf(name))
}

/** How well a value of the members suits a variable of their path. */
export function scoreOf(variable: Variable, leaf: Leaf, subject: Subject): number {
  const { path, values, format } = leaf
  // A list of bare names has nothing else to go by.
  if (path.length === 0) return NAMED

  const isInteger = /^(integer|number)$/.test(typeOf(variable.schema) ?? '')
  const told = variable.description?.toLowerCase().split(/[^a-z]+/) ?? []
  const [holder = '', name = holder] = path.map(wordsOf)
  const isOwn = path.length === 1 || OWN_PART.test(holder) || isNoun(holder, subject)
  const scoreFor = (wanted: string) => {
    if (plainName(wanted) === plainName(path.join(''))) return EXACT + 1
    if (isOwn)
      return scoreOfOwn(wanted, name, subject, isInteger || told.includes('id')) - path.length + 1
    // `{owner}` may take `owner.login`.
    return wanted !== holder ? 0 : TITLE.test(name) ? TITULAR : HANDLE.test(name) ? PLAUSIBLE : 0
  }
  const score = Math.max(...wordsOf(variable.name).split(' or ').map(scoreFor))
  if (score === 0) return 0
  // Documents call a variable an integer by default, so a text may still be the key.
  if (isInteger && !values.every((value) => /^-?\d+$/.test(value)))
    return isHandle(name) ? REMOTE / 2 : 0

  const wantsUuid = keywordsOf(variable.schema).format === 'uuid' || /uuid$/i.test(variable.name)
  const isUuid =
    format === 'uuid' || name.endsWith('uuid') || values.every((value) => UUID.test(value))
  if (wantsUuid && !isUuid && score < EXACT) return Math.min(score, ALIKE - 1)
  return score + (wantsUuid ? 4 : 0) + (told.includes(name) ? 4 : 0)
}

function scoreOfOwn(wanted: string, name: string, subject: Subject, takesId: boolean): number {
  const asked = without(wanted, (start) => standsForNoun(start, subject))
  const held = without(name, (start) => isNoun(start, subject))
  if (plainName(asked) === plainName(held)) return NAMED + 10
  if (PRIMARY.test(held) && (ID.test(asked) || (asked === '' && takesId))) return NAMED + 1
  if (ACCOUNT.test(wanted) && ACCOUNT.test(name)) return NAMED
  if (ID.test(asked) && ID.test(held)) return NAMED - 10
  if (held !== '' && wanted.endsWith(held)) return ALIKE
  if (asked === '' && TITLE.test(held)) return TITULAR
  if (!HANDLE.test(held)) return held === '' ? PLAUSIBLE : REMOTE
  // `owner id` is likelier to be another record's.
  return /(?<!document) (id|name)$/.test(held) ? PLAUSIBLE - 10 : PLAUSIBLE
}

/** `pool name` is a pool's `name`, `userid` a user's `id`, and `pool` nothing more than the pool. */
function without(name: string, isNounOf: (start: string) => boolean): string {
  const words = name.split(' ')
  const last = words.findLastIndex(
    (word, index) => !(index > 0 && ID.test(word)) && isNounOf(words.slice(0, index + 1).join(' ')),
  )
  return last < 0 && /.id$/.test(name) && isNounOf(name.slice(0, -2))
    ? 'id'
    : words.slice(last + 1).join(' ')
}

function isNoun(name: string, { nouns }: Subject): boolean {
  return stemOf(name) !== '' && nouns.some((noun) => isCalled(noun, name))
}

/** A variable may shorten or lengthen the noun: `{hook_id}` of webhooks, `{ssh_key_id}` of keys. */
function standsForNoun(name: string, subject: Subject): boolean {
  const stem = stemOf(name)
  const isPart =
    stem.length > 2 && !HANDLE.test(name) && stemOf(plainName(subject.context)).includes(stem)
  const isLonger = subject.nouns.some((noun) => noun !== '' && isCalled(name, noun))
  return isNoun(name, subject) || ANY_NOUN.test(name) || isPart || isLonger
}
