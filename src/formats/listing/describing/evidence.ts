import { tryExpandLink } from '../../../model/link.js'
import type { ListParameters } from '../../../model/listing.js'
import type { Resource } from '../../../model/resource.js'
import { pathOf, queryOf, withoutParameters, withoutQuery } from '../../../model/url.js'
import { controlsOf } from '../controls.js'
import { columnsOf } from './columns.js'
import { remember, type Finding, type Inquiry } from './inquiry.js'
import { Trials } from './trials.js'

type Suspected = Pick<ListParameters, 'search' | 'sort'>

/**
 * The parameters that a list's server is seen to honour. `wholeUrl` is its first page with no
 * question, and `advertised` the names that its template has without saying what they take.
 */
export async function honouredOf(
  { search, sort }: Suspected,
  { list, wholeUrl, advertised }: { list: Resource; wholeUrl: string; advertised: string[] },
  inquiry: Inquiry,
): Promise<ListParameters> {
  const [sorting = ''] = Object.keys(sort?.({ name: '', direction: 'ascending' }) ?? {})
  const url = withoutParameters(wholeUrl, [search ?? '', sorting])
  let sample: Promise<Resource | undefined> | undefined
  const learn = <T>(name: string, find: (page: Resource) => Promise<Finding<T>>) =>
    remember(inquiry, `${name} ${routeOf(url)}`, async (): Promise<Finding<T | undefined>> => {
      const page = await (sample ??= sampleOf(list, url, inquiry))
      return page ? find(page) : { value: undefined, until: 0 }
    })

  const [canSearch, sortable] = await Promise.all([
    search &&
      learn(search, async (page) =>
        linksUsing(search, page, inquiry).length > 0
          ? { value: true }
          : new Trials(page, inquiry).search(search),
      ),
    sort &&
      learn(sorting, async (page) => {
        const columns = columnsOf(page.items ?? [])
        if (advertised.includes(sorting) && columns.length > 0) return { value: columns }
        const linked = linksUsing(sorting, page, inquiry).flatMap((link) => {
          const sortable = [
            ...(queryOf(link)
              .get(sorting)
              ?.match(/\w[\w.-]*/) ?? []),
          ]
          return controlsOf({ sortable, sort }).read(link).sort?.name ?? []
        })
        return new Trials(page, inquiry).sort(sort, [...new Set(linked)])
      }),
  ])
  return { ...(canSearch && { search }), ...(sortable?.length && { sortable, sort }) }
}

/** The lists below the records of one kind, such as each author's books, are served alike. */
function routeOf(url: string): string {
  return pathOf(url).replace(/(?<=\w\/)(\d+|[\da-f-]{24,})(?=\/)/gi, '*')
}

/** A first page to compare others with. A fixed filter may leave too few rows for that. */
async function sampleOf(list: Resource, url: string, inquiry: Inquiry) {
  const load = async (its: string) =>
    its === list.response?.url ? list : inquiry.get(its).catch(() => undefined)
  const page = await load(url)
  if ((page?.items?.length ?? 0) > 1 || url === withoutQuery(url)) return page
  const wider = await load(withoutQuery(url))
  return wider?.items?.length ? wider : page
}

/** The server's links to a list that have a parameter. One that only repeats its request is none. */
function linksUsing(parameter: string, page: Resource, inquiry: Inquiry): string[] {
  const path = pathOf(page.response?.url ?? '')
  return [page, ...inquiry.seen()]
    .filter(({ response }) => !queryOf(response?.url).has(parameter))
    .flatMap((holder) => holder.links().flatMap((link) => tryExpandLink(link) ?? []))
    .filter((url) => pathOf(url) === path && queryOf(url).get(parameter))
}
