import type { Format } from './format.js'
import { collectionJson } from './collection-json/index.js'
import { hal } from './hal/index.js'
import { html } from './html/index.js'
import { hydra } from './hydra/index.js'
import { jsonApi } from './json-api/index.js'
import { siren } from './siren/index.js'
import { wordpress } from './wordpress/index.js'

/** In the order in which they are asked to recognise a shape. Plain JSON and text take the rest. */
export const BUILT_IN_FORMATS: readonly Format[] = [
  wordpress,
  hal,
  hydra,
  jsonApi,
  siren,
  collectionJson,
  html,
]
