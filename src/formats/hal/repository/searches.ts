import type { FieldInit } from '../../../model/field.js'
import type { FormInit } from '../../../model/form.js'
import { humanize } from '../../../model/humanize.js'
import { getOwn } from '../../../model/json.js'
import { memberOf } from '../../../model/lazy.js'
import type { Link } from '../../../model/link.js'
import type { DescribeContext, Reading } from '../../../model/reading.js'
import { templateVariables } from '../../../model/template.js'
import { parentPathOf, pathOf } from '../../../model/url.js'
import { localName, plainPath } from './entity.js'
import type { Profile } from './profile.js'

const NO_CRITERION = /^(page|size|sort|projection)$/
const SORTABLE = /^(text|integer|decimal|boolean|date|time|datetime|email|choice)$/
const KEPT_KINDS = /^(integer|decimal|boolean|choice|relation)$/
const BY_PART = /contain|like|start|match|search/i

/** The URL of the list that a page belongs to. A search method is at `search/name` below it. */
export function homeOf(url: string): string {
  const parent = parentPathOf(url)
  return parent.endsWith('/search') ? parentPathOf(parent) : pathOf(url)
}

/** Adds a form for each search method. The first is the one for a search box, and may sort. */
export async function withSearches(
  reading: Reading,
  context: DescribeContext,
  home: string,
  profile: Profile | undefined,
): Promise<Reading> {
  const { resource } = context
  const own = pathOf(resource.url ?? '')
  const [methods, whole] = await Promise.all([methodsOf(context, home), listLink(context, home)])
  const fields = profile?.fields ?? []
  const sort = sortField(fields)
  const formOf = (link: Link, maySort: boolean): FormInit => {
    const criteria = criteriaOf(link).map((name) => criterionField(name, fields))
    // A method that cannot sort does not cost the list itself its order.
    const canSort = sorts(link) || (own === home && !!whole && sorts(whole))
    const all = maySort && sort && canSort ? [...criteria, sort] : criteria
    const query = all.map(({ name }) => name).join()
    return {
      name: localName(link.rel),
      title: link.title ?? humanize(link.rel),
      target: plainPath(link.href) + (query && `{?${query}}`),
      fields: all.map((field) => ({ ...field, inUrl: true })),
    }
  }

  const isForText = (link: Link) => {
    const [only, other] = criteriaOf(link)
    return !!only && !other && criterionField(only, fields).kind === 'text'
  }
  const main =
    methods.find(({ href }) => plainPath(href) === own) ??
    methods.find((link) => isForText(link) && BY_PART.test(link.rel) && whole?.templated) ??
    (whole && { ...whole, rel: 'search' })
  const forms = [
    ...(main ? [formOf(main, true)] : []),
    ...methods.filter((link) => link !== main).map((link) => formOf(link, false)),
  ]
  if (methods.length === 0 && !(whole && sort && sorts(whole))) return reading
  return {
    ...reading,
    forms: [...(memberOf(reading, 'forms') ?? []), ...forms],
    // A method has no answer for an empty criterion, so a search that is cleared goes here.
    links: [
      ...(memberOf(reading, 'links') ?? []),
      ...(whole ? [{ ...whole, rel: 'collection' }] : []),
    ],
  }
}

/** A list's `search` link leads to a document that has a link for each method. */
async function methodsOf({ resource, get }: DescribeContext, home: string): Promise<Link[]> {
  const url = `${home}/search`
  const isLinked = resource.link('search')?.href === url || parentPathOf(resource.url ?? '') === url
  const index = isLinked ? await get(url).catch(() => undefined) : undefined
  return (index?.links() ?? [])
    .map((link) => ({ ...link, href: new URL(plainPath(link.href), url).href + queryOf(link) }))
    .filter(({ href }) => parentPathOf(plainPath(href)) === url)
}

/** The link to a list, in the document above it, tells which parameters it takes. So does its paging. */
async function listLink({ get, settings, resource }: DescribeContext, home: string) {
  const above = pathOf(settings.root ?? '') === parentPathOf(home) ? settings.root : undefined
  const root = above === undefined ? undefined : await get(above).catch(() => undefined)
  const link = root?.links().find(({ href, base }) => new URL(plainPath(href), base).href === home)
  const isPaged = getOwn(getOwn(resource.data, 'page'), 'totalElements') !== undefined
  const paged: Link = { rel: 'collection', href: `${home}{?page,size,sort}`, templated: true }
  return link ?? (isPaged ? paged : undefined)
}

function queryOf({ href }: Link): string {
  return /\{[?&].*/s.exec(href)?.[0] ?? ''
}

function variablesOf({ href }: Link): string[] {
  return templateVariables(href).map(({ name }) => name)
}

function criteriaOf(link: Link): string[] {
  return variablesOf(link).filter((name) => !NO_CRITERION.test(name))
}

function sorts(link: Link): boolean {
  return variablesOf(link).includes('sort')
}

/** A parameter that is named after a property takes what the property does. */
function criterionField(name: string, fields: FieldInit[]): FieldInit {
  const { kind = 'text', options, optionsSource } = fields.find((one) => one.name === name) ?? {}
  return KEPT_KINDS.test(kind) ? { name, kind, options, optionsSource } : { name, kind: 'text' }
}

function sortField(fields: FieldInit[]): FieldInit | undefined {
  const options = fields
    .filter(({ kind = '', multiple, writeOnly }) => SORTABLE.test(kind) && !multiple && !writeOnly)
    .flatMap(({ name }) => [`${name},asc`, `${name},desc`])
    .map((value) => ({ value, label: value }))
  return options.length > 0 ? { name: 'sort', kind: 'choice', options } : undefined
}
