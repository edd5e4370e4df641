import { getOwn, isObject, toList } from '../../model/json.js'
import type { Format } from '../format.js'
import { toText } from '../http/to-text.js'

const TOP_LEVEL_KEY = /^(data|included|errors|links|meta|jsonapi|@.*)$/
const RESOURCE_KEY = /^(type|l?id|attributes|relationships|links|meta|@.*)$/

export const jsonApi: Format = {
  name: 'json-api',
  mediaTypes: ['application/vnd.api+json'],
  recognizes({ json }) {
    if (!hasOnly(TOP_LEVEL_KEY, json)) return false
    const [first] = toList(getOwn(json, 'data'))
    const [error] = toList(getOwn(json, 'errors'))
    return (
      isObject(getOwn(json, 'jsonapi')) ||
      toText(getOwn(getOwn(error, 'source'), 'pointer')).startsWith('/data') ||
      (hasOnly(RESOURCE_KEY, first) &&
        typeof getOwn(first, 'type') === 'string' &&
        getOwn(first, 'id') !== undefined &&
        isObject(getOwn(first, 'attributes') ?? getOwn(first, 'relationships')))
    )
  },
  load: () => import('./read.js').then(({ readJsonApi }) => readJsonApi),
}

function hasOnly(keys: RegExp, value: unknown): boolean {
  return isObject(value) && Object.keys(value).every((key) => keys.test(key))
}
