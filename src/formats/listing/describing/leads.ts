import type { Form } from '../../../model/form.js'
import { internalsOf } from '../../../model/lazy-resource.js'
import type { Link } from '../../../model/link.js'
import type { Resource } from '../../../model/resource.js'
import { originOf, pathOf, queryOf, resolveUrl, withoutQuery } from '../../../model/url.js'
import { formOfTemplate, searchFormOf, wholeOf } from '../form.js'
import { narrows } from '../names.js'
import { isRefusal, later, remember, type Finding, type Inquiry } from './inquiry.js'

/** The form by which a list is asked, and where a search that is cleared goes. */
export interface Lead {
  form: Form
  whole?: Pick<Link, 'href' | 'templated' | 'base'> | undefined
}

const QUERY_EXPRESSION = /\{[?&]([^{}]+)\}/g

/** A list's own search form, or else the form or template that led to it. */
export async function leadTo(
  list: Resource,
  url: string,
  inquiry: Inquiry,
): Promise<Lead | undefined> {
  const form = searchFormOf(list)
  const own = form && { form, whole: wholeOf(list) }
  // The template of a self link often has only what the page's URL left out.
  if (form && !(form.templated && form.target === list.link('self')?.href)) return own

  const found = await remember(inquiry, `lead ${pathOf(url)}`, async () => {
    const holders = [...inquiry.seen(), ...(await rootOf(list, url, inquiry))]
    const value = byTemplate(holders, list, url) ?? byForm(holders, url)
    return { value, until: value ? undefined : 0 }
  })
  return found && found.form.fields.length >= (form?.fields.length ?? 0) ? found : own
}

/** The client's root, unless it is the list itself, was just read, or has no answer. */
function rootOf(list: Resource, url: string, inquiry: Inquiry): Promise<Resource[]> {
  const { root } = internalsOf(list).origin.settings
  const isSeen = inquiry.seen().some(({ response }) => response?.url === root)
  if (!root || isSeen || originOf(root) !== originOf(url) || pathOf(root) === pathOf(url))
    return Promise.resolve([])
  return remember(inquiry, 'root', () =>
    inquiry.get(root).then(
      (resource): Finding<Resource[]> => ({ value: [resource] }),
      (error: unknown) => ({ value: [], until: isRefusal(error) ? undefined : later() }),
    ),
  )
}

function byTemplate(holders: Resource[], list: Resource, url: string): Lead | undefined {
  const links = holders
    .flatMap((holder) => holder.links())
    .filter(({ templated, href, base }) => templated && leadsTo(href, base, url))
  const [fullest = []] = links
    .map(({ href }) =>
      [...href.matchAll(QUERY_EXPRESSION)].flatMap(([, its = '']) => its.split(',')),
    )
    .sort((a, b) => b.length - a.length)
  // The rest of the template is in the page's URL already.
  const href = `${withoutQuery(url)}{?${fullest.join()}}`
  const form = fullest.length > 0 ? formOfTemplate(list, { href }) : undefined
  return form && { form }
}

/** The answer to a search need not repeat the form, nor link to the list that had it. */
function byForm(holders: Resource[], url: string): Lead | undefined {
  for (const holder of holders) {
    const form = holder
      .forms()
      .find(({ role, target, base }) => role === 'search' && leadsTo(target, base, url))
    if (!form) continue
    const isElsewhere = holder.items && pathOf(holder.response?.url ?? '') !== pathOf(url)
    if (!isElsewhere) return { form }
    const href = holder.listing?.urlFor({})
    const isAnswer = form.fields.some(({ name }) => queryOf(url).has(name))
    if (href && isAnswer) return { form, whole: { href, templated: false } }
  }
  return undefined
}

/** True if a URL, or a template with some values, gives the path of `url` and no other query. */
function leadsTo(href: string, base: string | undefined, url: string): boolean {
  const path = href.replace(/\{[?&#].*/s, '').replace(/\{[^{}]+\}/g, '*')
  const wanted = pathOf(resolveUrl(path, base ?? url) ?? '').split('/')
  const segments = pathOf(url).split('/')
  const fixed = [...queryOf(href.replace(/\{.*/s, ''))].filter(([name]) => narrows(name))
  // A record's template fits a list too, if its last segment may be anything.
  return (
    fixed.every(([name, value]) => !value || queryOf(url).get(name) === value) &&
    wanted.length === segments.length &&
    wanted.at(-1) !== '*' &&
    wanted.every((segment, index) => segment === '*' || segment === segments[index])
  )
}
