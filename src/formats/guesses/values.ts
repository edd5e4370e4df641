import { asString, getOwn, isObject } from '../../model/json.js'
import type { StringKind } from '../../model/property.js'

const DATE = /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])/
const TIME = /^T([01]\d|2[0-3]):[0-5]\d(:[0-6]\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/
const URL_NAME =
  /(^|[_-])(url|uri|href|link)s?$|[a-z](Url|Uri|Href|Link|URL)s?$|^(self|next|prev|previous|first|last)$/
const TITLE_KEYS = [
  'title',
  'name',
  'label',
  'displayName',
  'display_name',
  'fullName',
  'full_name',
  'headline',
  'subject',
  'username',
]

/** What a JSON string is taken for when nothing says. */
export function guessKind(name: string, value: string, urlKey: string): StringKind {
  if (/^https?:\/\/\S+$/i.test(value)) return 'link'
  if (/^(\.{0,2}\/|\?)\S*$/.test(value) && (name === urlKey || URL_NAME.test(name))) return 'link'
  if (isCalendarDate(value)) {
    if (value.length === 10) return 'date'
    if (TIME.test(value.slice(10))) return 'timestamp'
  }
  return 'string'
}

function isCalendarDate(value: string): boolean {
  const [date, , day] = DATE.exec(value) ?? []
  return date !== undefined && new Date(date).getUTCDate() === Number(day)
}

export function guessTitle(data: unknown): string | undefined {
  if (!isObject(data)) return asString(data)
  const text = (key: string) => asString(getOwn(data, key))
  for (const key of TITLE_KEYS) if (text(key)) return text(key)
  const names = [text('firstName') ?? text('first_name'), text('lastName') ?? text('last_name')]
  return asString(names.filter(Boolean).join(' '))
}
