import { ValidationError } from '../../model/errors/validation-error.js'
import { asNumber, isObject, toList, type JsonObject } from '../../model/json.js'
import { toPointer } from '../../model/pointer.js'
import type { Source, Writer } from '../../model/reading.js'
import { control } from './payload.js'
import { optionOf, splitOutside } from './urls/syntax.js'

const NARROWING = /[(;]\$?(top|skip|filter|search|apply)=/i

/** A list in a `PATCH` replaces the stored one, so sending back a part would remove the rest. */
export function guardParts(node: JsonObject, { url }: Source): Writer['check'] {
  const asked = ['$expand', '$select'].flatMap((its) => splitOutside(optionOf(url, its) ?? '', ','))
  const narrowed = asked.filter((its) => NARROWING.test(its)).flatMap((its) => its.split(/[(/=,;]/))
  const parts = Object.keys(node).filter(
    (name) => typeof node[name] === 'object' && (narrowed.includes(name) || isCut(node, name)),
  )
  if (parts.length === 0) return undefined
  return async (changes) => {
    const message = 'Only a part of it was read, and saving that would remove the rest'
    const errors = parts
      .filter((name) => Object.hasOwn(changes, name))
      .map((name) => ({ pointer: toPointer([name]), message }))
    if (errors.length > 0) throw new ValidationError(url, errors)
  }
}

/** True if the server says that a list, or one within it, has more members. */
function isCut(node: JsonObject, name: string): boolean {
  const members = toList(node[name])
  return (
    !!control(node, 'nextLink', name) ||
    (asNumber(control(node, 'count', name)) ?? 0) > members.length ||
    members.filter(isObject).some((its) => Object.keys(its).some((key) => isCut(its, key)))
  )
}
