import type { OptionsSource } from '../../model/field.js'
import { getOwn } from '../../model/json.js'
import { keyOf } from '../../model/option-key.js'
import { memberUrl } from '../../model/url.js'
import { useResource } from '../use-resource.js'
import { listUrl } from './options.js'

const KEY_IN_URL = /^(id|pk|uuid)$/

/** The title of the record that a relation's value names, which may be on no page loaded so far. */
export function useTitle(value: unknown, source: OptionsSource | undefined): string | undefined {
  const url = urlOf(value, source)
  const { resource } = useResource(url, { enabled: url !== undefined, describe: false })
  // A list may address its members by another key than the one that the relation holds.
  const key = resource && source?.valueKey && keyOf(resource, source.valueKey)
  if (url !== value && key && String(key) !== String(value)) return undefined
  const label = source?.labelKey && getOwn(resource?.data, source.labelKey)
  return typeof label === 'string' && label !== '' ? label : resource?.title
}

function urlOf(value: unknown, source: OptionsSource | undefined): string | undefined {
  if (typeof value === 'string' && /^(https?:\/)?\//i.test(value)) return value
  // Some servers write "none" as zero.
  if (!source?.valueKey || !KEY_IN_URL.test(source.valueKey) || !value || typeof value === 'object')
    return undefined
  try {
    return memberUrl(listUrl(source), value)
  } catch {
    return undefined
  }
}
