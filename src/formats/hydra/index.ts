import { isObject, toList } from '../../model/json.js'
import type { Format } from '../format.js'

export const hydra: Format = {
  name: 'hydra',
  mediaTypes: ['application/ld+json'],
  recognizes({ json, headers }) {
    const [node] = toList(json)
    if (!isObject(node)) return false
    return (
      '@context' in node ||
      (typeof node['@id'] === 'string' && '@type' in node) ||
      'hydra:member' in node ||
      /json-ld#context/.test(headers.link ?? '')
    )
  },
  load: () => import('./read.js').then(({ readHydra }) => readHydra),
}
