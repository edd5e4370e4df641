import { isObject } from '../model/json.js'
import type { JsonSchema } from '../model/schema.js'
import { resolveUrl, withoutFragment } from '../model/url.js'
import { idOf } from './registry.js'

export interface CatalogEntry {
  json: JsonSchema
  /** What its references resolve against, unless it has an id. */
  url: string
  names: string[]
}

/** Finds the application's own schemas by key or by id, each as written or as a URL. */
export function createCatalog(
  schemas: Record<string, JsonSchema>,
  base: string,
): Map<string, CatalogEntry> {
  const catalog = new Map<string, CatalogEntry>()
  const entries = Object.entries(schemas).map(([key, json]) => {
    const name = withoutFragment(key)
    const names = name.endsWith('.json') ? [name, name.slice(0, -'.json'.length)] : [name]
    return { json, names, url: resolveUrl(name, base) ?? base }
  })
  const list = (name: string | undefined, entry: CatalogEntry) => {
    for (const key of name ? [name, resolveUrl(name, base)] : []) {
      if (key && !catalog.has(key)) catalog.set(key, entry)
    }
  }
  for (const entry of entries) for (const name of entry.names) list(name, entry)
  for (const entry of entries) {
    list(withoutFragment((isObject(entry.json) && idOf(entry.json)) || ''), entry)
  }
  return catalog
}
