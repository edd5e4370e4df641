import { validateHeaderValue } from 'node:http'
import { unescape } from 'node:querystring'
import { parseArgs } from 'node:util'
import { isHttpUrl, originOf, resolveUrl, withoutFragment } from '../model/url.js'
import { CommandError, reasonOf } from './command-error.js'

/** An API, and the headers that go to its origin. */
export interface Api {
  root: string
  headers: Record<string, string>
}

/** The document that `--openapi` names, and the texts of those of its files that were read. */
export interface GivenDocument {
  url: string
  texts: Map<string, string>
}

export interface AdminArguments {
  command: 'admin'
  /** The demo is served when there is none. */
  root?: string
  headers: Api['headers']
  openapi?: string
  port?: number
  open: boolean
  data?: string
  reset: boolean
  /** The pages that may use the demo. */
  allowedOrigins: string[]
}

export interface CheckArguments extends Api {
  command: 'check'
  openapi?: string
  json: boolean
  limit?: number
  concurrency?: number
  timeout?: number
}

const OPTIONS = {
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
  header: { type: 'string', short: 'H', multiple: true },
  openapi: { type: 'string' },
  port: { type: 'string', short: 'p' },
  'no-open': { type: 'boolean' },
  data: { type: 'string' },
  reset: { type: 'boolean' },
  'allow-origin': { type: 'string', multiple: true },
  json: { type: 'boolean' },
  limit: { type: 'string' },
  concurrency: { type: 'string' },
  timeout: { type: 'string' },
} as const

const ALLOWED: Record<string, (keyof typeof OPTIONS)[]> = {
  relkit: ['port', 'no-open', 'data', 'reset', 'allow-origin', 'header'],
  'relkit URL': ['port', 'no-open', 'header', 'openapi'],
  'relkit check': ['json', 'limit', 'concurrency', 'timeout', 'header', 'openapi'],
}

export function readArguments(
  args: string[],
): AdminArguments | CheckArguments | { command: 'help' } | { command: 'version' } {
  const { values, positionals } = parse(args)
  if (values.help) return { command: 'help' }
  if (values.version) return { command: 'version' }

  const isCheck = positionals[0] === 'check'
  const [url, ...extra] = positionals.slice(isCheck ? 1 : 0)
  // Not echoed, as a header that lost its quotes would be.
  if (extra.length > 0) throw misuse('Expected one URL; a header needs quotes around it')
  const usage = isCheck ? 'relkit check' : url === undefined ? 'relkit' : 'relkit URL'
  const stray = Object.keys(values).find((name) => !ALLOWED[usage]?.some((it) => it === name))
  if (stray) throw misuse(`--${stray} does not apply to "${usage}"`)

  const headers = readHeaders(values.header ?? [])
  const api = url === undefined ? undefined : { ...readApi(url, headers), openapi: values.openapi }
  if (!isCheck) {
    const { data, reset = false } = values
    const allowedOrigins = (values['allow-origin'] ?? []).map(readOrigin)
    const port = readInteger('port', values.port, 0, 65_535)
    return {
      command: 'admin',
      headers,
      ...api,
      port,
      open: !values['no-open'],
      data,
      reset,
      allowedOrigins,
    }
  }
  if (!api) throw misuse('"relkit check" needs the URL of an API')
  return {
    command: 'check',
    ...api,
    json: values.json ?? false,
    limit: readInteger('limit', values.limit, 1, 10_000_000),
    concurrency: readInteger('concurrency', values.concurrency, 1, 1000),
    timeout: readInteger('timeout', values.timeout, 1, 86_400_000),
  }
}

function parse(args: string[]) {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true })
  } catch (error) {
    throw misuse(reasonOf(error).replace(/\. .*/, ''))
  }
}

function readApi(text: string, headers: Api['headers']): Api {
  const href = resolveUrl(text)
  if (href === undefined || !isHttpUrl(href)) {
    throw misuse(`"${text}" is not a URL that starts with http:// or https://`)
  }
  const url = new URL(withoutFragment(href))
  if (!url.username && !url.password) return { root: url.href, headers }

  // The root is printed and handed to the browser, so its credentials become a header.
  const credentials = Buffer.from(unescape(`${url.username}:${url.password}`)).toString('base64')
  url.username = url.password = ''
  return { root: url.href, headers: { authorization: `Basic ${credentials}`, ...headers } }
}

function readOrigin(text: string): string {
  const href = isHttpUrl(text) && !text.includes('*') && resolveUrl(text)
  if (href && href === `${originOf(href)}/`) return originOf(href)
  throw misuse(`--allow-origin takes one origin, such as http://localhost:5173, not "${text}"`)
}

function readHeaders(lines: string[]): Api['headers'] {
  const headers = new Headers()
  for (const line of lines) {
    const [, name = '', value = ''] = /^([^:]*):(.*)$/s.exec(line) ?? []
    try {
      validateHeaderValue(name, value.trim())
      headers.append(name.trim(), value)
    } catch {
      throw misuse("--header takes 'Name: value', on one line of Latin-1 text")
    }
  }
  return Object.fromEntries(headers)
}

function readInteger(name: string, text: string | undefined, min: number, max: number) {
  if (text === undefined) return undefined
  if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text)
  throw misuse(`--${name} takes a whole number from ${min} to ${max}, not "${text}"`)
}

function misuse(message: string): CommandError {
  return new CommandError(`${message}. See relkit --help.`)
}
