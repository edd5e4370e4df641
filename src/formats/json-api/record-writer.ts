import { changedKeys } from '../../model/diff.js'
import type { JsonObject } from '../../model/json.js'
import type { Source, Writer } from '../../model/reading.js'
import { MEDIA_TYPE, shapeOf, toDocument, type Shape } from './envelope.js'
import { divideLinkage } from './linkage.js'
import { dataOf } from './members.js'

/** Sends only what differs from the record, as a server may refuse what is read-only. */
export function recordWriter(current: JsonObject, source: Source, shape?: Shape): Writer {
  const known = () => shape ?? shapeOf([current])
  return {
    contentType: MEDIA_TYPE,
    update: 'PATCH',
    describeFirst: true,
    wrap(values, method) {
      if (method === 'POST') return toDocument(values, known())
      const changes = changedKeys(dataOf(current), values).map((name) => [name, values[name]])
      return toDocument(Object.fromEntries(changes) as JsonObject, { ...known(), current })
    },
    divide: (values, form) => divideLinkage(values, form, { ...known(), current }, source),
  }
}
