import { internalsOf } from '../../../model/lazy-resource.js'
import type { Resource } from '../../../model/resource.js'
import { factsOf, plainName } from '../../guesses/pages/facts.js'
import type { Slot } from '../api/slots.js'
import { notesIn } from './answer.js'

const ONWARD = /^next(?!.*(url|uri|link|href))|^(end|after)cursor$|^continu|^after$/
const ANY = /^(?!prev|before|start|first).*(cursor|token|marker|bookmark)$/

/** What a page hands out for a slot to get the next by. A number counts only for a declared cursor. */
export function cursorAfter(page: Resource, slot: Slot, isDeclared: boolean): string | undefined {
  const own = plainName(slot.name)
  const notes = notesIn(internalsOf(page).origin.source?.json)
  const tests: ((name: string) => boolean)[] = [
    (name) => name === `next${own}`,
    (name) => isDeclared && ONWARD.test(name),
    (name) => name === own,
    (name) => isDeclared && ANY.test(name),
  ]
  const named = tests.flatMap((test) => notes.filter(([name]) => test(name)))
  // A page that has no next cursor may still give its own back.
  const [, value = isDeclared ? factsOf(page).nextCursor?.value : undefined] =
    named.find(([, its]) => typeof its !== 'boolean' && !isUrl(its)) ?? []
  const isToken =
    typeof value === 'string' ? isDeclared || !/^\d+$/.test(value) : isDeclared && !!value
  return isToken && !/^(0|-1|)$/.test(String(value)) ? String(value) : undefined
}

function isUrl(value: unknown): boolean {
  return typeof value === 'string' && /^(https?:\/\/|\/?[\w/.-]*\?)/.test(value)
}
