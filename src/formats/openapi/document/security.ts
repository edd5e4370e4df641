import { asString, getOwn, isObject, toList, type JsonObject } from '../../../model/json.js'
import { originOf, resolveUrl } from '../../../model/url.js'
import type { Files } from './files.js'
import { serversOf, type Setting } from './servers.js'
import type { SecurityScheme } from './types.js'

/** The flows that need no redirect, by their names in versions 3 and 2. */
const FLOWS = [
  ['password', 'password'],
  ['clientCredentials', 'application'],
] as const

/** The ways to sign in that a form can offer. What ends in a token can always take one pasted in. */
export function securitySchemesOf(files: Files, base: string, setting: Setting): SecurityScheme[] {
  const { main } = files
  const json = main.json as JsonObject
  const written = getOwn(json.components, 'securitySchemes') ?? json.securityDefinitions
  const apiOrigins = serversOf(json, main.url, setting.root).map(({ origin }) => origin)

  const locate = (tokenUrl: unknown): string | undefined => {
    const url = asString(tokenUrl) && resolveUrl(String(tokenUrl), `${base}/`)
    if (!url || setting.isTrusted(url)) return url
    // The host that stands for the API in the document stands for it here too.
    const origin = originOf(url)
    return apiOrigins.includes(origin) ? originOf(base) + url.slice(origin.length) : undefined
  }

  return Object.entries(isObject(written) ? written : {}).flatMap(([name, value]) => {
    const scheme = files.follow(value, main)?.json ?? {}
    const about = { name, description: asString(scheme.description) }
    const type = String(scheme.type === 'http' ? scheme.scheme : scheme.type).toLowerCase()
    if (type === 'basic' || type === 'bearer') return [{ ...about, kind: type }]
    if (type === 'apikey') {
      const header = scheme.in === 'header' && asString(scheme.name)
      return header && /^[\w.-]+$/.test(header) ? [{ ...about, kind: 'key', header }] : []
    }
    if (type !== 'oauth2' && type !== 'openidconnect') return []

    const flows = FLOWS.flatMap(([kind, oldName]): SecurityScheme[] => {
      const flow = scheme.flow === oldName ? scheme : getOwn(scheme.flows, kind)
      const tokenUrl = locate(getOwn(flow, 'tokenUrl'))
      return tokenUrl ? [{ ...about, kind, tokenUrl, scopes: scopesNeeded(json, name) }] : []
    })
    return [...flows, { ...about, kind: 'bearer' }] satisfies SecurityScheme[]
  })
}

/** The scopes that some operation asks for, which may be fewer than the server knows. */
function scopesNeeded({ security, paths }: JsonObject, name: string): string[] {
  const operations = Object.values(paths ?? {}).flatMap((item) => Object.values(item ?? {}))
  const requirements = [security, ...operations.map((its) => getOwn(its, 'security'))].flat()
  return [...new Set(requirements.flatMap((its) => toList(getOwn(its, name)).map(String)))]
}
