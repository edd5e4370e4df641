// A table's file is a JSON value to a line. Documents and deletions are as NeDB writes them, and are
// all that format 1 has. Format 2 adds the notes, and marks around the lines that count only together.
import { asString, getOwn, isObject } from '../../../model/json.js'
import type { Document } from '../documents.js'

export interface Change {
  id: string
  before?: Document
  /** Absent for a deletion. */
  after?: Document
}

/** What a table's `Ledger` holds. */
export interface Notes {
  counter: bigint
  label?: string
}

export interface Contents {
  documents: Map<string, Document>
  notes: Notes
}

export interface Replay extends Contents {
  /** The bytes that hold whole writes. Any after them are of one that never finished. */
  length: number
  /** The bytes of the lines that `documents` come from. */
  liveLength: number
  /** True if the file holds a record that was replaced or deleted. */
  isStale: boolean
}

/** A line, with its end if it has one. */
type Lines = AsyncIterable<Uint8Array[]> | Uint8Array[][]

type Entry =
  | { kind: 'change'; id: string; after?: Document; size: number }
  | { kind: 'notes'; notes: Notes }
  | { kind: 'begin'; count: number }
  | { kind: 'commit' | 'blank' }

export const LINE_END = 0x0a
const decoder = new TextDecoder('utf-8', { fatal: true })

export function toLine(value: object): string {
  // Editors, and NeDB, take these for line ends, and JSON leaves them as they are.
  const escape = (end: string) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`
  return `${JSON.stringify(value).replace(/[\x85\u2028\u2029]/g, escape)}\n`
}

export function notesLine({ counter, label }: Notes): string {
  return toLine({ $$notes: { counter: String(counter), label } })
}

export function* linesOf(changes: Change[]): Generator<string> {
  if (changes.length > 1) yield toLine({ $$begin: true, count: changes.length })
  for (const { id, after } of changes) yield toLine(after ?? { $$deleted: true, _id: id })
  if (changes.length > 1) yield toLine({ $$commit: true })
}

/** Throws at the first damaged line. */
export async function replay(batches: Lines): Promise<Replay> {
  const documents = new Map<string, Document>()
  const sizes = new Map<string, number>()
  const found = { documents, notes: { counter: 0n }, length: 0, liveLength: 0, isStale: false }
  const apply = (entry: Entry) => {
    if (entry.kind === 'notes') found.notes = entry.notes
    if (entry.kind !== 'change') return
    const { id, after, size } = entry
    found.isStale ||= documents.has(id)
    found.liveLength += (after ? size : 0) - (sizes.get(id) ?? 0)
    sizes.set(id, after ? size : 0)
    if (after) documents.set(id, after)
    else documents.delete(id)
  }

  let [number, position] = [0, 0]
  let uncommitted: Entry[] | undefined
  // Without it, a lost mark would make every later write pass for one that never finished.
  let changesLeft = Infinity
  for await (const lines of batches) {
    for (const line of lines) {
      number++
      position += line.length
      const entry = toEntry(line)
      if (!entry && isCutShort(line)) return found
      const isOneTooMany = uncommitted && entry?.kind === 'change' && changesLeft-- === 0
      if (!entry || isOneTooMany || entry.kind === (uncommitted ? 'begin' : 'commit')) {
        throw new Error(`it has damaged lines, from line ${number}, and was left untouched`)
      }
      if (entry.kind === 'begin') [uncommitted, changesLeft] = [[], entry.count]
      uncommitted?.push(entry)
      if (uncommitted && entry.kind !== 'commit') continue
      for (const each of uncommitted ?? [entry]) apply(each)
      uncommitted = undefined
      found.length = position
    }
  }
  return found
}

function toEntry(line: Uint8Array): Entry | undefined {
  try {
    const text = decoder.decode(line)
    if (text.trim() === '') return { kind: 'blank' }
    const value: unknown = JSON.parse(text)
    if (!isObject(value)) return undefined
    const { _id: id, revision, json, data } = value
    const size = line.length
    if (typeof id === 'string' && id !== '') {
      if (value.$$deleted === true) return { kind: 'change', id, size }
      if (typeof revision !== 'string' || typeof json !== 'string' || !isObject(data)) return
      if (!isObject(JSON.parse(json))) return undefined
      return { kind: 'change', id, size, after: { _id: id, revision, json, data } }
    }
    if (value.$$begin === true) return { kind: 'begin', count: Number(value.count ?? Infinity) }
    if (value.$$commit === true) return { kind: 'commit' }
    const counter = asString(getOwn(value.$$notes, 'counter'))
    const label = asString(getOwn(value.$$notes, 'label'))
    return counter ? { kind: 'notes', notes: { counter: BigInt(counter), label } } : undefined
  } catch {
    return undefined
  }
}

/** A crash leaves the start of a line, or zeros. A whole value with more after it is damage. */
function isCutShort(line: Uint8Array): boolean {
  if (line.at(-1) === LINE_END) return false
  const text = new TextDecoder().decode(line.includes(0) ? line.subarray(0, line.indexOf(0)) : line)
  let [depth, isInString] = [0, false]
  for (let at = 0; at < text.length; at++) {
    const character = text[at]
    if (isInString && character === '\\') at++
    else if (character === '"') isInString = !isInString
    else if (!isInString) depth += Number(character === '{') - Number(character === '}')
    if (depth === 0) return false
  }
  return true
}
