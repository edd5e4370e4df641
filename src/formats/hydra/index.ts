import type { Format } from '../format.js'
import { readOpaque } from '../opaque.js'

export const hydra: Format = { name: 'hydra', read: readOpaque }
