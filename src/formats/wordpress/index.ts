import type { Format } from '../format.js'
import { readOpaque } from '../opaque.js'

export const wordpress: Format = { name: 'wordpress', read: readOpaque }
