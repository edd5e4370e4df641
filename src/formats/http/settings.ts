import { withoutUndefined } from '../../model/json.js'
import { DEFAULT_LIMITS, type Limits } from '../../model/limits.js'
import type { StringKind } from '../../model/property.js'
import type { ReadSettings } from '../../model/reading.js'
import { guessKind } from '../guesses/values.js'

export interface ReadOptions {
  /** The URL that the API is entered at. In a browser it may be relative to the page. */
  root?: string
  /** The property that holds a plain JSON record's URL. `url` by default. */
  urlKey?: string
  limits?: Partial<Limits>
  /** Schemas by id, used in place of a request for them. In Node, it may be a folder of them. */
  schemas?: ReadSettings['schemas']
  /** Overrides the guess that a JSON string is a link or a date. Return nothing to keep it. */
  kindOf?: (name: string, value: string) => StringKind | undefined
}

export function createSettings(options: ReadOptions): ReadSettings {
  const { root, urlKey = 'url', schemas = {}, kindOf } = options
  return {
    root,
    urlKey,
    schemas,
    limits: { ...DEFAULT_LIMITS, ...withoutUndefined(options.limits ?? {}) },
    kindOf: (name, value) => kindOf?.(name, value) ?? guessKind(name, value, urlKey),
  }
}
