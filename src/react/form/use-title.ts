import type { OptionsSource } from '../../model/field.js'
import { getOwn } from '../../model/json.js'
import { pathOf, withoutQuery } from '../../model/url.js'
import { useResource } from '../use-resource.js'
import { listUrl } from './options.js'

/** The title of the record that a relation's value names, which may be on no page loaded so far. */
export function useTitle(value: unknown, source: OptionsSource | undefined): string | undefined {
  const url = urlOf(value, source)
  const { resource } = useResource(url, { enabled: url !== undefined, describe: false })
  const label = source?.labelKey && getOwn(resource?.data, source.labelKey)
  return typeof label === 'string' && label !== '' ? label : resource?.title
}

function urlOf(value: unknown, source: OptionsSource | undefined): string | undefined {
  if (typeof value === 'string' && /^(https?:\/)?\//i.test(value)) return value
  // Some servers write "none" as zero.
  if (source?.valueKey !== 'id' || !value || typeof value === 'object') return undefined
  try {
    const list = listUrl(source)
    const slash = withoutQuery(list).endsWith('/') ? '/' : ''
    return `${pathOf(list)}/${encodeURIComponent(String(value))}${slash}`
  } catch {
    return undefined
  }
}
