import { FormatError } from './errors/format-error.js'
import { getOwn, isObject, toList, withoutUndefined, type JsonObject } from './json.js'
import { expandTemplate, isTemplate, templateVariables } from './template.js'
import { percentDecode, resolveUrl, withQuery } from './url.js'

export interface Link {
  rel: string
  /** Absolute, unless it is a template. */
  href: string
  templated: boolean
  title?: string
  /** A heading to show it under, among many links. */
  group?: string
  /** The media type that the target is expected to have. */
  type?: string
  name?: string
  hreflang?: string
  profile?: string
  deprecation?: string
  /** What a template's expansion is resolved against. */
  base?: string
  /** Values for a template's variables, which `params` override. */
  defaults?: JsonObject
  /** The template that `href` was expanded from, so that `params` can still override its values. */
  template?: { href: string; base?: string; defaults: JsonObject }
}

/** A link as a format reads it: `href` may be relative, and templates are detected. */
export type LinkInit = Omit<Link, 'templated'> & { templated?: boolean }

export const PAGING_RELS: readonly string[] = ['first', 'prev', 'next', 'last']

/** Gives `undefined` for a link that leads nowhere, so that it costs only itself. */
export function createLink(init: LinkInit, base: string | undefined): Link | undefined {
  if (typeof init.href !== 'string') return undefined
  const templated = isTemplate(init.href) && (init.templated ?? true)
  const href = templated ? init.href : absolute(init.href, init.base ?? base)
  if (href === undefined) return undefined
  const link: Link = { rel: init.rel, href, templated }
  for (const key in init) {
    const value = key in link ? undefined : init[key as keyof LinkInit]
    if (value !== undefined) Object.assign(link, { [key]: value })
  }
  if (templated && base) link.base ??= base
  return Object.freeze(link)
}

/** Local data has no base, and its references stay as they are. */
function absolute(href: string, base: string | undefined): string | undefined {
  return resolveUrl(href, base) ?? (base === undefined ? href : undefined)
}

/** The form in which relations are compared. */
export function canonicalRel(rel: string): string {
  const lower = rel.toLowerCase()
  return lower === 'previous' ? 'prev' : lower
}

/** True for a template that leads nowhere until it is given values. */
export function needsValues({ href, templated, defaults }: Link): boolean {
  return (
    templated &&
    templateVariables(href).some(
      ({ name, required }) => required && getOwn(defaults, name) === undefined,
    )
  )
}

/** The URL that a link leads to. Values that its template does not use join the query. */
export function expandLink(
  link: Pick<Link, 'href' | 'templated' | 'base' | 'defaults' | 'template'>,
  params: object = {},
): string {
  const given = withoutUndefined(params as JsonObject)
  if (link.template && Object.keys(given).length > 0) {
    return expandLink({ ...link.template, templated: true }, given)
  }
  const href = link.templated
    ? expandTemplate(link.href, { ...link.defaults, ...given })
    : link.href
  const url = absolute(href, link.base)
  if (url === undefined) throw new FormatError(link.base ?? href, `"${href}" is not a valid URL`)
  const used = variableNames(link)
  const unused = Object.entries(given).filter(([name]) => !used.includes(name))
  return withQuery(url, unused.flatMap(toQueryPairs))
}

/** `expandLink`, with `undefined` for a link that gives no valid URL. */
export function tryExpandLink(link: Parameters<typeof expandLink>[0]): string | undefined {
  try {
    return expandLink(link)
  } catch {
    return undefined
  }
}

/** The names under which a link takes values. */
export function variableNames({
  href,
  templated,
  template,
}: Pick<Link, 'href' | 'templated' | 'template'>): string[] {
  const variables = templateVariables(template?.href ?? (templated ? href : ''))
  return variables.flatMap(({ name }) => [name, percentDecode(name)])
}

function toQueryPairs([name, value]: [string, unknown]): [string, string][] {
  if (isObject(value)) {
    return Object.entries(value).flatMap(([key, item]) => toQueryPairs([`${name}[${key}]`, item]))
  }
  return toList(value).map((item) => [
    name,
    item instanceof Date ? item.toISOString() : String(item),
  ])
}
