import type { Format } from '../format.js'
import { readOpaque } from '../opaque.js'

export const siren: Format = { name: 'siren', read: readOpaque }
