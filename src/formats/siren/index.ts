import { getOwn, isObject, toList } from '../../model/json.js'
import type { Format } from '../format.js'

export const siren: Format = {
  name: 'siren',
  mediaTypes: ['application/vnd.siren+json'],
  recognizes({ json }) {
    if (!isObject(json)) return false
    const parts = [json.links, json.entities, json.actions].flatMap(toList)
    const signs = [
      Object.keys(json).every((key) =>
        /^(class|properties|entities|links|actions|title|rel)$/.test(key),
      ),
      Array.isArray(json.class) && ('properties' in json || parts.some(isObject)),
      parts.some(
        (part) =>
          Array.isArray(getOwn(part, 'rel')) ||
          (getOwn(part, 'href') && Array.isArray(getOwn(part, 'fields'))),
      ),
    ]
    // Ordinary data may show any one of these.
    return signs.filter(Boolean).length > 1
  },
  load: () => import('./read.js').then(({ readSiren }) => readSiren),
}
