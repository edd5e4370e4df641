import { getOwn, isObject, toList } from '../../model/json.js'
import type { Format } from '../format.js'

export const collectionJson: Format = {
  name: 'collection-json',
  mediaTypes: ['application/vnd.collection+json'],
  recognizes({ json }) {
    const collection = getOwn(json, 'collection')
    if (!isObject(collection) || Object.keys(json as object).length > 1) return false
    const { version, href, items, queries, template, error } = collection
    const hasEntries = (holder: unknown) =>
      toList(getOwn(holder, 'data')).some((entry) => getOwn(entry, 'name'))
    const hasParts = [toList(items)[0], toList(queries)[0], template].some(hasEntries)
    const isFrame = Object.keys(collection).every((key) =>
      /^(version|href|links|items|queries|template|error|title)$/.test(key),
    )
    const hasNoOtherItems = Object.keys(toList(items)[0] ?? {}).every((key) =>
      /^(href|data|links)$/.test(key),
    )
    return (
      (hasParts && !!(version ?? href ?? isFrame)) ||
      (isFrame && hasNoOtherItems && !!(version ? (href ?? error) : href && collection.links))
    )
  },
  load: () => import('./read.js').then(({ readCollectionJson }) => readCollectionJson),
}
