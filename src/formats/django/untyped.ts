import { wordsOf } from '../../model/collection-names.js'
import type { Field } from '../../model/field.js'
import { keyOf } from '../../model/option-key.js'
import type { Resource } from '../../model/resource.js'
import { isHttpUrl, originOf, resolveUrl } from '../../model/url.js'
import { correctEmpty, correctUnknown, relationCorrector } from './corrections.js'
import { confirmKey, isKey, keysOf } from './keys.js'
import type { Neighbours } from './neighbours.js'

/** What the fields of one form are read against. */
export interface Surroundings {
  neighbours: Neighbours
  /** The origins by which the server calls itself. */
  origins: Set<string>
  /** Whether its records name themselves by URL. `undefined` if nothing shows. */
  isHyperlinked: boolean | undefined
  isNew: boolean
}

/** A list may also hold the value as a relation of its own. */
const OWN_KEY = /^(uuid|slug|username)$/
const SLUG = /^[\w-]+$/

/**
 * Relations and JSON fields are both only `"type": "field"`, so values and lists must tell. Where
 * they do not, the field takes any value. `names` are its name and its label.
 */
export async function readUntyped(
  names: string[],
  samples: unknown[],
  around: Surroundings,
): Promise<Partial<Field>> {
  const present = samples.filter((sample) => sample !== undefined && sample !== null)
  const values = [...new Set(present.flat())]
  const lists = present.filter(Array.isArray)
  const isMixed = lists.length > 0 && lists.length < present.length
  const multiple = present.length > 0 ? lists.length > 0 : undefined
  if (isMixed || !values.every(isKey)) {
    const isStructured = present.every((sample) => typeof sample === 'object')
    return { kind: 'json', untyped: !isStructured || undefined, correct: correctEmpty }
  }

  const relation =
    values.length === 0
      ? await byName(names, multiple, around)
      : ((await byUrl(values, around)) ?? (await byKey(names, values, around)))
  if (relation) return { kind: 'relation', multiple: multiple || undefined, ...relation }
  if (multiple) return { kind: 'json', untyped: true, correct: correctUnknown }
  const mayBeUrl = present.length === 0 && around.isHyperlinked !== false
  return { kind: mayBeUrl ? 'relation' : 'json', untyped: true, correct: correctUnknown }
}

async function byUrl(
  values: unknown[],
  { neighbours, origins }: Surroundings,
): Promise<Partial<Field> | undefined> {
  const urls = values.map((value) =>
    /^(https?:\/)?\//i.test(String(value))
      ? resolveUrl(String(value), neighbours.ownUrl)
      : undefined,
  )
  const [first] = urls
  if (!first || urls.includes(undefined)) return undefined
  const href = await neighbours.holding(first)
  if (href) return { optionsSource: { href } }
  return isHttpUrl(String(values[0])) && origins.has(originOf(first)) ? {} : undefined
}

async function byKey(
  names: string[],
  values: unknown[],
  { neighbours }: Surroundings,
): Promise<Partial<Field> | undefined> {
  const named = await neighbours.named(names)
  const key = named && (await confirmKey(named, values, neighbours))
  if (key) return into(named, key, neighbours)

  // A UUID or a slug tells its own list, whereas every list has a record 1.
  if (!values.every((value) => typeof value === 'string' && SLUG.test(value))) return undefined
  const isTelling = (member: Resource, its: string) =>
    values.includes(keyOf(member, its)) && (its === keysOf(member)[0] || OWN_KEY.test(its))
  const holders = (await neighbours.all()).flatMap((list) => {
    const [its] = (list.items ?? []).flatMap((member) =>
      keysOf(member).filter((candidate) => isTelling(member, candidate)),
    )
    return its ? into(list, its, neighbours) : []
  })
  return holders.length === 1 ? holders[0] : undefined
}

/** With no value to go by, this guesses the key and the number. A refusal corrects either. */
async function byName(
  names: string[],
  multiple: boolean | undefined,
  { neighbours, isHyperlinked }: Surroundings,
): Promise<Partial<Field> | undefined> {
  const list = await neighbours.named(names)
  if (!list) return undefined
  const [name = ''] = names
  const [member] = list.items ?? []
  const keys = member ? keysOf(member) : []
  const suffix = wordsOf(name).replace(/.* |s$/g, '')
  const spelled = suffix === 'pk' ? keys[0] : keys.find((key) => key === suffix)
  const hasUrl = !member || member.url !== undefined
  const takesUrl = !spelled && hasUrl && (isHyperlinked ?? member !== undefined)
  return {
    ...into(list, takesUrl ? undefined : (spelled ?? keys[0] ?? 'id'), neighbours),
    multiple: (multiple ?? isPlural(name)) || undefined,
  }
}

function into(list: Resource, valueKey: string | undefined, neighbours: Neighbours) {
  return {
    optionsSource: { href: list.url as string, valueKey },
    untyped: true,
    correct: relationCorrector(list, neighbours),
  }
}

function isPlural(name: string): boolean {
  return /(?<![su]|[sx]i|lia|erie|new)s$|\b(set|children|people)$/.test(wordsOf(name))
}
