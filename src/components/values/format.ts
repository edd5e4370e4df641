import { useIsHydrating } from '../../react/use-is-hydrating.js'
import { usePresentation } from '../../react/context.js'

export interface Formatter {
  number(value: number | bigint, name?: string): string
  /** A date or a timestamp, as precisely as it was given. */
  time(value: string): string
}

const CODE_NAME =
  /(^|[_\s-])(id|year|isbn|zip|code|port|number|no)$|[a-z](Id|ID|Year|Code|Number)$|^year/
const DATE = /^\d{4}-\d\d-\d\d$/
const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:?\d\d)?$/i

const formatters = new Map<string, Formatter>()

/** A server and a browser differ in locale and time zone, so hydration uses neither's. */
export function useFormatter(): Formatter {
  const isHydrating = useIsHydrating()
  const { locale = isHydrating ? 'en' : undefined } = usePresentation()
  return formatterFor(locale, isHydrating ? 'UTC' : undefined)
}

function formatterFor(locale: string | undefined, timeZone: string | undefined): Formatter {
  const key = `${locale} ${timeZone}`
  const formatter = formatters.get(key) ?? createFormatter(locale, timeZone)
  formatters.set(key, formatter)
  return formatter
}

function createFormatter(locale: string | undefined, timeZone: string | undefined): Formatter {
  const numbers = new Intl.NumberFormat(locale, { maximumSignificantDigits: 21 })
  const integers = new Intl.NumberFormat(locale)
  const dates = (options: Intl.DateTimeFormatOptions) =>
    new Intl.DateTimeFormat(locale, { dateStyle: 'medium', ...options })
  // A value with no offset is read as UTC and shown as UTC, so no time zone can move it.
  const days = dates({ timeZone: 'UTC' })
  const clocks = dates({ timeStyle: 'short', timeZone: 'UTC' })
  const instants = dates({ timeStyle: 'short', timeZone })
  const format = (formatter: Intl.DateTimeFormat, iso: string) => {
    const time = Date.parse(iso)
    // Builds of ICU differ on which space they put before "PM".
    return Number.isNaN(time) ? undefined : formatter.format(time).replaceAll('\u202f', ' ')
  }

  return {
    number(value, name = '') {
      if (CODE_NAME.test(name)) return String(value)
      return (typeof value === 'bigint' ? integers : numbers).format(value)
    },
    time(value) {
      if (DATE.test(value)) return format(days, value) ?? value
      const [, date, clock, , offset] = DATE_TIME.exec(value) ?? []
      return (
        (date && format(offset ? instants : clocks, `${date}T${clock}${offset ?? 'Z'}`)) ?? value
      )
    },
  }
}
