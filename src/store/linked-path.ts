import { asString, getOwn, type JsonObject } from '../model/json.js'
import { parsePointer } from '../model/pointer.js'
import { templateVariables } from '../model/template.js'
import { percentDecode } from '../model/url.js'
import { splitHref } from './address.js'

/** Where a schema's link leads, less its query and fragment. */
export interface LinkedPath {
  origin: string
  template: string
  /** The top-level property for each variable of the path. None, if some value is elsewhere. */
  properties: string[] | undefined
}

export function linkedPath({ href, templatePointers }: JsonObject): LinkedPath {
  const { origin, template } = splitHref((asString(href) ?? '').replace(/\{?[?#].*/s, ''))
  const sources = templateVariables(template).map(({ name }) => {
    // Draft 04 writes an unusual name in brackets.
    const variable = percentDecode(name.replace(/^\((.*)\)$/, '$1'))
    const pointer = asString(getOwn(templatePointers, variable))
    if (!pointer) return [variable]
    return /^0?\//.test(pointer) ? parsePointer(pointer.replace(/^0/, '')) : []
  })
  const isTopLevel = sources.every((keys) => keys.length === 1)
  return { origin, template, properties: isTopLevel ? sources.flat() : undefined }
}
