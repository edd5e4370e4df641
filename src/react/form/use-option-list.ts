import { useEffect, useMemo, useState } from 'react'
import { HypermediaError } from '../../model/errors/hypermedia-error.js'
import type { Field, FieldOption, OptionsSource } from '../../model/field.js'
import { toList } from '../../model/json.js'
import { pathOf, resolveUrl } from '../../model/url.js'
import { useClient } from '../context.js'
import { useCollection } from '../use-collection.js'
import { useStable } from '../use-stable.js'
import { findCollection } from './find-collection.js'
import { includesText, listUrl, searchOf, toOption } from './options.js'

export interface OptionList {
  /** `unknown` if no list could be found, and `failed` if one could not be loaded. */
  state: 'ready' | 'loading' | 'unknown' | 'failed'
  error: Error | null
  source: OptionsSource | undefined
  /** Those that match the text. */
  options: FieldOption[]
  /** All that are loaded. */
  known: FieldOption[]
  hasNext: boolean
  loadNext: () => Promise<void>
}

const TYPING_PAUSE = 200
const ENOUGH_MATCHES = 10
// Past this many members, only the user asks for more pages.
const SCAN_LIMIT = 2000

/** The options of a field: searched by the server if it has them and can, else here. */
export function useOptionList(field: Field, text: string): OptionList {
  const { source, isFinding } = useSource(field)
  const url = attempt(() => source && listUrl(source))
  // Some servers tell that they search only when asked, which is not worth it until there is a text.
  const describe = text !== '' || undefined
  const all = useCollection(url, { enabled: url !== undefined, describe })
  const search = source && searchOf(source, all.resource)
  const settled = useSettled(text)
  const query = settled && text ? attempt(() => search?.(settled)) : undefined
  // Where the value is a member's URL, only a description may tell it.
  const found = useCollection(query, {
    enabled: query !== undefined,
    describe: source?.valueKey ? false : undefined,
  })

  // A search at an address of its own may look at one property only, where a title has several.
  const isApart = query !== undefined && pathOf(query) !== pathOf(url ?? '')
  const isInVain = !!found.error || (isApart && found.status === 'success' && !found.items[0])
  const isRemote = query !== undefined && !isInVain
  const loaded = useMemo(
    () => all.items.flatMap((item) => (source ? toOption(item, source) : [])),
    [all.items, source],
  )
  const listed = source ? loaded : (field.options ?? [])
  const searched = found.items.flatMap((item) => (source ? toOption(item, source) : []))
  const options = isRemote ? searched : listed.filter(({ label }) => includesText(label, text))

  const { hasNext, isLoadingNext, loadNext, error, status } = isRemote ? found : all
  const isWaiting = text !== '' && (search ? settled !== text : all.isDescribing)
  const scans = text !== '' && (search ? isInVain : !isWaiting) && hasNext && !error
  const needsMore = scans && options.length < ENOUGH_MATCHES && listed.length < SCAN_LIMIT
  useEffect(() => {
    if (needsMore && !isLoadingNext) void loadNext()
  }, [needsMore, isLoadingNext, loadNext])

  let state: OptionList['state'] = 'ready'
  if (!source) state = isFinding ? 'loading' : isRelated(field) ? 'unknown' : 'ready'
  // A template may need its search text before it gives anything.
  else if (url === undefined || (all.error && listed.length === 0 && !search)) state = 'failed'
  else if (status === 'pending' || isLoadingNext || needsMore || isWaiting) state = 'loading'

  const isLost = state === 'unknown' || (state === 'failed' && !error)
  const lost = useMemo(
    () => (isLost ? new HypermediaError(`No list of options was found for "${field.name}"`) : null),
    [isLost, field.name],
  )
  const known = [...listed, ...searched, ...(source ? (field.options ?? []) : [])]
  return { state, error: lost ?? error, source, options, known, hasNext, loadNext }
}

/** True if its options are the members of a collection, and not listed in it. */
function isRelated({ kind, options }: Field): boolean {
  return kind === 'relation' && !options
}

function useSource(field: Field) {
  const client = useClient()
  const { name, value, optionsSource } = field
  const reference = toList(value).find((its) => typeof its === 'string' && its.includes('/'))
  const { current } = useStable({ name, current: reference }, (a, b) => a.name === b.name)
  const [last, setLast] = useState<{ name: string; source: OptionsSource | undefined }>()
  const isSought = !optionsSource && isRelated(field)
  useEffect(() => {
    if (!isSought) return
    let isCurrent = true
    const url = typeof current === 'string' ? resolveUrl(current, client.root) : undefined
    void findCollection(client, name, url)
      .catch(() => undefined)
      .then((href) => isCurrent && setLast({ name, source: href ? { href } : undefined }))
    return () => {
      isCurrent = false
    }
  }, [client, name, current, isSought])
  const found = isSought && last?.name === name ? last : undefined
  return { source: optionsSource ?? found?.source, isFinding: isSought && !found }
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
