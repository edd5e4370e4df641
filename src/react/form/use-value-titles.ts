import type { CacheView } from '../../client/views/cache-view.js'
import { viewResource } from '../../client/views/view-resource.js'
import type { OptionsSource } from '../../model/field.js'
import { getOwn } from '../../model/json.js'
import { keyOf } from '../../model/option-key.js'
import { memberUrl } from '../../model/url.js'
import { useSession } from '../context.js'
import { useCacheView } from '../use-cache-view.js'
import { listUrl } from './options.js'

const KEY_IN_URL = /^(id|pk|uuid)$/

type Title = string | undefined

/** The titles of the records that a relation's values name, which may be on no page loaded so far. */
export function useValueTitles(values: unknown[], source: OptionsSource | undefined): Title[] {
  const [{ titles = [] }] = useCacheView<{ titles: Title[]; error?: Error }>(
    useSession(),
    {
      look: (view) => ({ titles: values.map((value) => titleOf(view, value, source)) }),
      isReady: () => true,
    },
    { describe: false },
  )
  return titles
}

function titleOf(view: CacheView, value: unknown, source: OptionsSource | undefined): Title {
  const url = urlOf(value, source)
  if (url === undefined) return undefined
  const { resource } = viewResource(view, url, undefined)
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
