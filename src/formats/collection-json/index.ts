import type { Format } from '../format.js'
import { readOpaque } from '../opaque.js'

export const collectionJson: Format = { name: 'collection-json', read: readOpaque }
