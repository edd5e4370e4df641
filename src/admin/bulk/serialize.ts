import { cellsOf, urlOfValue } from '../../model/cells.js'
import { exactData } from '../../model/exact-data.js'
import { getOwn, isObject, type JsonObject } from '../../model/json.js'
import type { Resource } from '../../model/resource.js'
import { stringifyJson } from '../../model/stringify-json.js'

/** A record's data, with its own URL and those of the relations that its format keeps apart. */
export function toRow(record: Resource): JsonObject {
  const data = exactData(record)
  const own = isObject(data) ? data : { value: data }
  const related = [...cellsOf(record).values()].flatMap(({ name, values }): [string, unknown][] => {
    const urls = values.flatMap((value) => urlOfValue(value) ?? [])
    return Object.hasOwn(own, name) || urls.length === 0
      ? []
      : [[name, urls.length === 1 ? urls[0] : urls]]
  })
  return {
    ...own,
    ...Object.fromEntries(related),
    ...(record.url && !Object.hasOwn(own, 'url') ? { url: record.url } : {}),
  }
}

export function toJson(rows: JsonObject[]): string {
  return `${stringifyJson(rows, 2)}\n`
}

/** RFC 4180, after the byte-order mark by which spreadsheets know UTF-8. */
export function toCsv(rows: JsonObject[]): string {
  const names = [...new Set(rows.flatMap(Object.keys))]
  const lines = [names, ...rows.map((row) => names.map((name) => getOwn(row, name)))]
  return `\uFEFF${lines.map((cells) => `${cells.map(toCell).join()}\r\n`).join('')}`
}

function toCell(value: unknown): string {
  if (value === undefined || value === null) return ''
  const text = typeof value === 'string' ? value : stringifyJson(value)
  const isFormula =
    /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(text) && !/^-\d+(\.\d+)?(e[+-]?\d+)?$/.test(text)
  const safe = isFormula ? `'${text}` : text
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
}
