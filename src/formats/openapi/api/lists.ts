import { stemOf } from '../../../model/collection-names.js'
import type { Schema } from '../../../model/schema.js'
import type { Operation } from '../document/types.js'
import { findMembers, isPlainlyRecord, SCHEMAS } from './envelope.js'
import { isDeed, isListingWord, isPlural, wordsIn } from './names.js'
import { pagingOf } from './paging.js'
import type { Route } from './routes.js'
import { containersOf, isScalar, itemOf, nameOf } from './shapes.js'
import { slotsOf } from './slots.js'

const JSON_TYPE = /^(\*\/\*|(application|text)\/([\w.-]+\+)?json|application\/\*(\+json)?)\s*(;|$)/i
const STREAM = /event-stream|ndjson|jsonl|json-seq|stream\+json/i
/** These are as often one object, with a path for each of its keys. */
const ONE_OBJECT = /(settings|preferences|options|properties|stat(istic)?s|metrics|details|data)$/i
const READS = /\b(get|read|retrieve|show|fetch|find|view|details?|info|status)\b/i
const LISTS = /\b(list|lists|all|index|search|find|query|browse|many)\b/
const NAMES_A_LIST = /\b(lists?|find|browse|get (all|many))\b|(s|controller) (index|all|search)$/

/** The route that names what a list holds: `/teams` for `/teams/search`. */
export function subjectOf(route: Route): Route {
  const { parent, segment } = route
  const isAsked = parent?.parent && !parent.isVariable && isListingWord(segment)
  return isAsked && !route.children.has('{}') ? parent : route
}

/** The route of a record that is directly below a list, by one variable or by several. */
export function recordBelow(list: Route): Route | undefined {
  let deepest: Route | undefined
  for (let route = list.children.get('{}'); route; route = route.children.get('{}')) {
    const methods = route.operations.map(({ method }) => method)
    if (methods.length === 0) continue
    const isNarrowerList = route.children.has('{}') && givesList(route, list.segment)
    if (!isNarrowerList) return route
    deepest = route
  }
  return deepest
}

function givesList(route: Route, noun: string): boolean {
  const answer = answerOf(route)
  return !!answer && !!findMembers(SCHEMAS, answer, noun)?.isEvident
}

export function answerOf(route: Route | undefined): Schema | undefined {
  return route?.operation('GET')?.response?.schema
}

/**
 * True if reading a route gives a list and does nothing else. Whatever is a list may be loaded
 * unasked, so where the structure leaves doubt the names must speak for it too.
 */
export function isList(route: Route): boolean {
  const read = route.operation('GET')
  if (!read || route.segment.includes('{}') || !givesJson(read)) return false
  const subject = subjectOf(route)
  const noun = subject.segment
  const record = recordBelow(subject)
  const plural = isPlural(noun)
  const canAdd = !!subject.operation('POST')
  if (record && plural && (canAdd || !(ONE_OBJECT.test(noun) || acts(read, noun)))) return true
  const isTable = canAdd && !!route.operation('PATCH') && !!route.operation('DELETE')
  if (acts(read, noun) && !(record && (plural || canAdd)) && !isTable) return false

  // Names are read at a fraction of the cost of schemas, and a home has hundreds of lists.
  const takes = (names: RegExp) => read.takes(({ name }) => names.test(`${name}`))
  if (takes(/^(page|offset|skip|cursor)$/) && takes(/^(limit|size|per_?page|page_?size)$/i))
    return true
  if (!record && !takes(/./) && isPlainlyRecord(read.response?.outline)) return false

  const answer = answerOf(route)
  const members = answer && findMembers(SCHEMAS, answer, noun)
  const isPaged = () => !!pagingOf(slotsOf(read))
  const saysSo = () => subject !== route || LISTS.test(wordsIn(`${read.id} ${read.summary}`))
  if (members?.isEvident) return true
  if (members?.keys.length === 0 && isScalar(itemOf(answer))) return !!record
  if (members) return isPaged() || (plural && !!record && !isSameRecord(route, record))
  // Many documents leave an answer out, or give one member's schema for it.
  const isUntold = !answer || containersOf(answer).length === 0
  if (record && (isUntold || isSameRecord(route, record)))
    return plural || isPaged() || saysSo() || (isUntold && canAdd)
  if (isPaged())
    return plural || !!record || (isUntold && saysSo()) || !!pagingOf(slotsOf(read))?.size
  return isUntold && !isScalar(answer) && plural && (saysSo() || canAdd) && !isProcedure(route)
}

/** False for a record that has no `GET`, or one that does more than read it, as "Run a job". */
export function isReadable(record: Route): boolean {
  const { summary = '', id = '' } = record.operation('GET') ?? {}
  const noun = stemOf(record.parent?.segment ?? '')
  const commands = (text: string) =>
    isDeed(text) && !noun.startsWith(stemOf(wordsIn(text).replace(/ .*/, '')))
  const does = summary
    ? commands(summary) && !READS.test(summary)
    : commands(id) && !READS.test(wordsIn(id))
  return !!record.operation('GET') && !does
}

export function givesJson({ response }: Operation): boolean {
  const types = response?.mediaTypes ?? []
  if (
    types.some((type) => STREAM.test(type)) &&
    !types.some((type) => /^application\/json/.test(type))
  )
    return false
  return types.length === 0 || types.some((type) => JSON_TYPE.test(type))
}

function acts({ summary = '', id = '' }: Operation, noun: string): boolean {
  if (isDeed(noun)) return !(isPlural(noun) && LISTS.test(wordsIn(id)))
  // "Deploy keys list" and `exportFindAll` only name what they list. "Mark all as read" does not.
  const commands = (text: string) => isDeed(text) && !NAMES_A_LIST.test(wordsIn(text))
  return [summary, id].some(commands)
}

function isSameRecord(list: Route, record: Route): boolean {
  const name = nameOf(answerOf(list))
  return name !== undefined && name === nameOf(answerOf(record))
}

function isProcedure({ parent }: Route): boolean {
  return /^(rpc|functions?|actions?|commands?)$/i.test(parent?.segment ?? '')
}
