import type { ReadSettings, Source } from '../../model/reading.js'
import type { Schema } from '../../model/schema.js'

/** What a link said of the responses from its target. */
export interface Expectation {
  isRead: boolean
  /** How well it fits a response from a URL. Zero if it does not. */
  score(url: string, body: unknown): number
  schema: Schema | undefined
}

const MAX_EXPECTATIONS = 1000
const byClient = new WeakMap<ReadSettings, Map<string, Expectation>>()

/** Keeps the latest expectations of a client. One with a schema is not displaced by one without. */
export function expect(settings: ReadSettings, key: string, expectation: Expectation): void {
  let known = byClient.get(settings)
  if (!known) byClient.set(settings, (known = new Map()))
  const earlier = known.get(key)
  known.delete(key)
  known.set(key, earlier && !expectation.schema ? earlier : expectation)
  if (known.size > MAX_EXPECTATIONS) known.delete(known.keys().next().value as string)
}

/** The schema of the resource at `url`, or else of the answer to the write that `source` came from. */
export function expectedSchema(
  settings: ReadSettings,
  source: Source,
  url: string | undefined,
): Schema | undefined {
  const best = (isRead: boolean, at: string) => {
    let found: { score: number; schema?: Schema } = { score: 0 }
    for (const its of byClient.get(settings)?.values() ?? []) {
      const score = its.isRead === isRead ? its.score(at, source.json) : 0
      if (score > found.score) found = { score, schema: its.schema }
    }
    return found.schema
  }
  const isWritten = url === undefined || source.status === 201
  return (
    (url === undefined ? undefined : best(true, url)) ??
    (isWritten ? best(false, source.url) : undefined)
  )
}
