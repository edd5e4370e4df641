import type { Format } from '../format.js'
import { readOpaque } from '../opaque.js'

export const jsonApi: Format = { name: 'json-api', read: readOpaque }
