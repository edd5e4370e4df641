import { isObject, toList } from '../../model/json.js'
import type { Format } from '../format.js'
import { withPlainJson } from './loose.js'
import { readHal } from './read.js'

const HAL_TYPES = [
  'application/hal+json',
  'application/prs.hal-forms+json',
  'application/vnd.hal+json',
]

export const hal: Format = {
  name: 'hal',
  mediaTypes: HAL_TYPES,
  recognizes({ json }) {
    const [node] = toList(json)
    if (!isObject(node)) return false
    const links = isObject(node._links) ? Object.values(node._links).flat() : []
    return (
      links.some((link) => isObject(link) && 'href' in link) ||
      isObject(node._embedded) ||
      isObject(node._templates)
    )
  },
  read(source) {
    const reading = readHal(source)
    const isDeclared = HAL_TYPES.includes(source.mediaType)
    return isDeclared ? reading : withPlainJson(reading, source.json, source.settings)
  },
}
