import type { Format } from '../format.js'
import { readOpaque } from '../opaque.js'

export const html: Format = { name: 'html', read: readOpaque }
