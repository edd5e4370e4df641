import type { Correction, Field, Refusal } from '../../model/field.js'
import { getOwn, isObject, toList } from '../../model/json.js'
import { keyOf, UUID } from '../../model/option-key.js'
import type { Resource } from '../../model/resource.js'
import { memberUrl } from '../../model/url.js'
import { findMember, keysOf } from './keys.js'
import type { Neighbours } from './neighbours.js'

// Django translates its messages, and these parts of them are the same in every language.
const WANTS_LIST = /["“„«「]\s*(str|int|float|bool|dict)\s*["”“»」]/
const GOT_LIST = /\b(pk|PK|URL)\b.*\blist\b|[=“"]\[/
const WANTS_PRIMARY_KEY = /\bpk\b/i
const WANTS_SLUG = /(\w+)\s?=/
const WANTS_URL = /\bURL\b/

/** Django does not say whether "no value" is null or blank, so one that is refused gives the other. */
export function correctEmpty(field: Field, { value, stored }: Refusal): Correction | undefined {
  if (value === '') return { field: { nullable: true, blank: false }, value: null }
  if (value !== null) return undefined
  if (field.kind === 'json' && (isObject(stored) || Array.isArray(stored)))
    return { field: {}, value: isObject(stored) ? {} : [] }
  const isText =
    ['text', 'textarea', 'email', 'url'].includes(field.kind) ||
    field.options?.some((option) => typeof option.value === 'string')
  return isText ? { field: { nullable: false, blank: true }, value: '' } : undefined
}

/** For a field of which nothing is known. `1, 2` is taken for two values if a list is wanted. */
export function correctUnknown(field: Field, refusal: Refusal): Correction | undefined {
  const { value } = refusal
  if (!wantsList(refusal)) return correctEmpty(field, refusal)
  const members = typeof value === 'string' ? value.split(/\s*,\s*/) : toList(value)
  return { field: { kind: 'json' }, value: members }
}

/** For a relation into `list`: one value or many, and by which key. */
export function relationCorrector(list: Resource, neighbours: Neighbours): Field['correct'] {
  return async (field, refusal) => {
    const { value, message } = refusal
    if (wantsList(refusal)) return { field: { multiple: true }, value: toList(value) }
    if (Array.isArray(value) && GOT_LIST.test(message))
      return value.length > 1 ? undefined : { field: { multiple: false }, value: value[0] ?? null }

    const source = field.optionsSource
    const values = toList(value)
    const found = await Promise.all(
      values.map((its) => findMember(list, source?.valueKey, its, neighbours)),
    )
    const members = found.filter((member) => member !== undefined)
    if (!source || !members[0] || members.length < values.length) return undefined

    const wanted = wantedKey(message, members[0])
    if (!wanted || wanted.valueKey === source.valueKey) return undefined
    const keys = members.map((member) =>
      wanted.valueKey === undefined
        ? (member.url ?? memberUrl(source.href, getOwn(member.data, 'id')))
        : keyOf(member, wanted.valueKey),
    )
    // The list does not show the key that the server wants, so it can only be typed.
    if (keys.includes(undefined)) return { field: { kind: 'json', multiple: false }, value }
    return {
      field: { optionsSource: { ...source, ...wanted } },
      value: Array.isArray(value) ? keys : keys[0],
    }
  }
}

function wantsList({ value, message }: Refusal): boolean {
  return !Array.isArray(value) && WANTS_LIST.test(message)
}

/** A `valueKey` of `undefined` stands for the URL. */
function wantedKey(message: string, member: Resource): { valueKey?: string } | undefined {
  const keys = keysOf(member)
  if (WANTS_PRIMARY_KEY.test(message)) return { valueKey: keys[0] ?? 'id' }
  if (message.includes('UUID'))
    return { valueKey: keys.find((key) => UUID.test(String(keyOf(member, key)))) ?? 'uuid' }
  const slug = WANTS_SLUG.exec(message)?.[1]
  if (slug) return { valueKey: slug }
  return WANTS_URL.test(message) ? { valueKey: undefined } : undefined
}
