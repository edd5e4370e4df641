import { isObject, toList, type JsonObject } from '../../model/json.js'
import { once } from '../../model/lazy.js'
import type { LinkInit } from '../../model/link.js'
import { valueAt } from '../../model/pointer.js'
import type {
  DescribeContext,
  Embedding,
  Reading,
  ReadSettings,
  Source,
} from '../../model/reading.js'
import { findTotal } from '../guesses/paging.js'
import { isRefusal, wrappedRecord } from './answers.js'
import { findItemsKey, isAboutPage } from './envelope.js'
import { findLinks, ownUrlKey, withoutUrlSuffix } from './links.js'

export function readJson({ json, settings }: Source): Reading {
  const reading = { ...readJsonValue(json, settings), isRefusal: () => isRefusal(json) }
  const record = wrappedRecord(json)
  if (!record) return reading
  const links = () => findLinks(record, settings).filter(({ rel }) => rel !== 'self')
  return { ...reading, wrappedIn: 'data', links }
}

/** Plain JSON has no control keys: its data is the document, and the rest is guessed from that. */
export function readJsonValue(value: unknown, settings: ReadSettings, keys?: string[]): Reading {
  const at = (path: string[]) => {
    const part = valueAt(value, path)
    return part === undefined ? undefined : readJsonValue(part, settings, path)
  }
  const members = (list: unknown[], ...path: string[]) =>
    list.map((member, index) => readJsonValue(member, settings, [...path, String(index)]))

  if (Array.isArray(value))
    return { data: value, keys, at, items: once(() => members(value)), describe }
  if (!isObject(value)) return { data: value, keys }

  const itemsKey = once(() => findItemsKey(value, settings.urlKey))
  const items = once(() => {
    const key = itemsKey()
    return key === undefined ? undefined : members(value[key] as unknown[], key)
  })
  const links = once(() => findLinks(value, settings))

  const embedded = (): Embedding[] =>
    Object.entries(value).flatMap(([rel, member]) => {
      if (rel === itemsKey()) return { rel, readings: items() ?? [] }
      if (!toList(member).some((part) => isObject(part) && ownUrl(part, settings))) return []
      if (rel === 'links' || rel === '_links') return []
      const readings = Array.isArray(member)
        ? members(member, rel)
        : [readJsonValue(member, settings, [rel])]
      return { rel, readings }
    })

  return {
    data: value,
    keys,
    url: () => ownUrl(value, settings) ?? selfHref(links()),
    // Any other key was named by the server's format or by the application.
    guessedUrl: () => (ownUrlKey(value, settings) === 'url' ? (value.url as string) : undefined),
    unlisted: () => {
      const key = itemsKey()
      const self = toList(ownUrlKey(value, settings))
      if (key === undefined) return self
      return [key, ...self, ...Object.keys(value).filter((its) => isAboutPage(its, value[its]))]
    },
    links,
    embedded,
    items,
    total: () => (itemsKey() === undefined ? undefined : findTotal(value)),
    expandRel: withoutUrlSuffix,
    at,
    describe,
  }
}

function ownUrl(record: JsonObject, settings: ReadSettings): string | undefined {
  const key = ownUrlKey(record, settings)
  return key && (record[key] as string)
}

function selfHref(links: LinkInit[]): string | undefined {
  return links.find(({ rel }) => rel === 'self')?.href
}

async function describe(reading: Reading, context: DescribeContext): Promise<Reading> {
  return (await import('../django/describe.js')).withDjangoForms(reading, context)
}
