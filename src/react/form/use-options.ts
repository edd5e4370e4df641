import { useEffect, useMemo, useState } from 'react'
import type { Field, FieldOption, OptionsSource } from '../../model/field.js'
import { toList } from '../../model/json.js'
import { pathOf, resolveUrl } from '../../model/url.js'
import { useClient } from '../context.js'
import { useCollection } from '../use-collection.js'
import { findCollection } from './find-collection.js'
import { includesText, listUrl, searchOf, toOption } from './options.js'

export interface Options {
  /** `unknown` if no list could be found, and `failed` if one could not be loaded. */
  state: 'ready' | 'loading' | 'unknown' | 'failed'
  source: OptionsSource | undefined
  /** Those that match the text. */
  matches: FieldOption[]
  /** All that are loaded. */
  known: FieldOption[]
  loadMore: (() => void) | undefined
}

const TYPING_PAUSE = 200
const ENOUGH_MATCHES = 10
// Past this many members, only the user asks for more pages.
const SCAN_LIMIT = 2000

/** The options of a relation or a remote choice: searched by the server if it can, else here. */
export function useOptions(field: Field, text: string): Options {
  const { source, isFinding } = useSource(field)
  const url = attempt(() => source && listUrl(source))
  const all = useCollection(url, { enabled: url !== undefined })
  const search = source && searchOf(source, all.resource)
  const settled = useSettled(text)
  const query = settled && text ? attempt(() => search?.(settled)) : undefined
  const found = useCollection(query, { enabled: query !== undefined, describe: false })

  // A search at an address of its own may look at one property only, where a title has several.
  const isApart = query !== undefined && pathOf(query) !== pathOf(url ?? '')
  const isInVain = !!found.error || (isApart && found.status === 'success' && !found.items[0])
  const isRemote = query !== undefined && !isInVain
  const list = isRemote ? found : all
  const listed = useMemo(
    () => all.items.flatMap((item) => (source ? toOption(item, source) : [])),
    [all.items, source],
  )
  const searched = found.items.flatMap((item) => (source ? toOption(item, source) : []))
  const matches = isRemote ? searched : listed.filter(({ label }) => includesText(label, text))

  const { hasNext, isLoadingNext, loadNext, error, status } = list
  const scans = text !== '' && (!search || isInVain) && hasNext && !error
  const needsMore = scans && matches.length < ENOUGH_MATCHES && listed.length < SCAN_LIMIT
  useEffect(() => {
    if (needsMore && !isLoadingNext) void loadNext()
  }, [needsMore, isLoadingNext, loadNext])

  const isWaiting = !!search && text !== '' && settled !== text
  let state: Options['state'] = 'ready'
  if (!source) state = isFinding ? 'loading' : 'unknown'
  // A template may need its search text before it gives anything.
  else if (url === undefined || (all.error && listed.length === 0 && !search)) state = 'failed'
  else if (status === 'pending' || isLoadingNext || needsMore || isWaiting) state = 'loading'
  return {
    state,
    source,
    matches,
    known: [...listed, ...searched],
    loadMore: hasNext ? loadNext : undefined,
  }
}

function useSource({ name, value, optionsSource }: Field) {
  const client = useClient()
  const [current] = useState(() =>
    toList(value).find((member) => typeof member === 'string' && member.includes('/')),
  )
  const [found, setFound] = useState<{ source: OptionsSource | undefined }>()
  const isNamed = optionsSource !== undefined
  useEffect(() => {
    if (isNamed) return
    let isCurrent = true
    const url = typeof current === 'string' ? resolveUrl(current, client.root) : undefined
    void findCollection(client, name, url)
      .catch(() => undefined)
      .then((href) => isCurrent && setFound({ source: href ? { href } : undefined }))
    return () => {
      isCurrent = false
    }
  }, [client, name, current, isNamed])
  return { source: optionsSource ?? found?.source, isFinding: !found }
}

function useSettled(text: string): string {
  const [settled, setSettled] = useState(text)
  useEffect(() => {
    const timer = setTimeout(() => setSettled(text), TYPING_PAUSE)
    return () => clearTimeout(timer)
  }, [text])
  return settled
}

/** A bad URL costs only its field. */
function attempt(make: () => string | undefined): string | undefined {
  try {
    return make()
  } catch {
    return undefined
  }
}
