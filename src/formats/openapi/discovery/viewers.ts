import { getOwn, isObject, type JsonObject } from '../../../model/json.js'
import { queryOf, resolveUrl } from '../../../model/url.js'

// Pages such as Swagger UI and Redoc, read as text: nothing in them is run.

const VIEWER =
  /swagger-?ui|<redoc|redoc(\.init|\.standalone|_state)|rapi-doc|api-reference|elements-api/i
const NAMED =
  /(?:\b(?:(?:spec|data|config|swagger|discovery|apiDescription)[-_]?)?url["']?\s*[:=]|\bRedoc\.init\()\s*(?:[\w.]+\s*\+\s*)?(["'`])([^"'`\s<>]+)\1/gi
const SCRIPT = /<script\b[^<>]*?\ssrc\s*=\s*["']?([^"'\s<>]+)/gi
const LIBRARY = /bundle|preset|standalone|\.min\.js|\/swagger-ui\.js/i
const HOLDER = /\b(?:swaggerDoc|spec|data)["']?\s*[:=]\s*(?=\{\s*")/g
const MOST = 4

export function isViewer(text: string): boolean {
  return /^\s*</.test(text) && VIEWER.test(text)
}

export function isDocument(json: unknown): json is JsonObject {
  const version = getOwn(json, 'openapi') ?? getOwn(json, 'swagger')
  return isObject(json) && /^[23](\.|$)/.test(String(version)) && !!(json.paths ?? json.info)
}

/** The addresses that a page, its script or its settings name. All are relative to the page. */
export function namedIn(text: string, page: string): string[] {
  const written = [...text.matchAll(NAMED)].map(([, , url = '']) => unescape(url))
  return resolveAll([...queryOf(page).getAll('url'), ...written], page)
}

/** A page's scripts, but for the viewer itself. */
export function initializersOf(html: string, page: string): string[] {
  const sources = [...html.matchAll(SCRIPT)].map(([, source = '']) => unescape(source))
  return resolveAll(
    sources.filter((source) => !LIBRARY.test(`/${source}`)),
    page,
  )
}

/** A document that is written into a page or a script, as JSON. */
export function embeddedIn(text: string): JsonObject | undefined {
  for (const { index, 0: holder } of [...text.matchAll(HOLDER)].slice(0, MOST)) {
    const json = objectAt(text, index + holder.length)
    if (isDocument(json)) return json
  }
  return undefined
}

function objectAt(text: string, start: number): unknown {
  let depth = 0
  let isInString = false
  for (let index = start; index < text.length; index++) {
    const character = text[index]
    if (character === '\\') index++
    else if (character === '"') isInString = !isInString
    else if (isInString) continue
    else if (character === '{') depth++
    else if (character === '}' && --depth === 0) {
      try {
        return JSON.parse(text.slice(start, index + 1))
      } catch {
        break
      }
    }
  }
  return undefined
}

function resolveAll(references: string[], base: string): string[] {
  const urls = references.flatMap((its) =>
    its.includes('${') ? [] : (resolveUrl(its, base) ?? []),
  )
  return [...new Set(urls)].slice(0, MOST)
}

/** Undoes the escapes of a script's strings and of a page's attributes. */
function unescape(text: string): string {
  return text
    .replace(/\\u([\da-f]{4})|&#x([\da-f]{1,4});/gi, (_, script?: string, markup?: string) =>
      String.fromCharCode(parseInt(script ?? markup ?? '', 16)),
    )
    .replaceAll('\\/', '/')
    .replaceAll('&amp;', '&')
}
