export interface Plant {
  id: number
  name: string
  light: string
  height: number
  sown: string
  hardy: boolean
}

export interface Listing {
  plants: Plant[]
  total: number
  /** The URLs of the neighbouring pages, by relation. */
  paging: [rel: string, href: string][]
}

export type Values = Record<string, unknown>

/** How one format says what the nursery has to say. */
export interface View {
  mediaType: string
  home(): unknown
  list(listing: Listing): unknown
  plant(plant: Plant): unknown
  error(message: string, field?: string): unknown
  valuesOf(request: Request): Promise<Values>
}

export const ROOT = 'https://nursery.example/'
export const LIGHTS = ['Full sun', 'Part shade', 'Shade']

const PAGE_SIZE = 8
const NAMES =
  'Yarrow,Columbine,Foxglove,Hellebore,Lavender,Lungwort,Sea holly,Hart’s tongue,Verbena,Sweet pea,Cranesbill,Woodruff'

/** A plant nursery that lists, searches, creates, edits and deletes, in the view's format. */
export function createNursery(view: View) {
  let plants = NAMES.split(',').map((name, index) => ({
    id: index + 1,
    name,
    light: LIGHTS[index % 3],
    height: 20 + ((index * 35) % 110),
    sown: `2025-03-${10 + index}`,
    hardy: index % 4 !== 1,
  }))
  let lastId = plants.length

  const answer = (body: unknown, status = 200) =>
    new Response(typeof body === 'string' ? body : JSON.stringify(body), {
      status,
      headers: { 'content-type': view.mediaType },
    })

  function list({ searchParams }: URL) {
    const [search, page] = [searchParams.get('q') ?? '', Number(searchParams.get('page') ?? 1)]
    const found = plants.filter(({ name }) => name.toLowerCase().includes(search.toLowerCase()))
    const href = (to: number) => `/plants?${new URLSearchParams({ q: search, page: String(to) })}`
    const paging: Listing['paging'] = []
    if (page > 1) paging.push(['prev', href(page - 1)])
    if (page * PAGE_SIZE < found.length) paging.push(['next', href(page + 1)])
    const shown = found.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE)
    return answer(view.list({ plants: shown, total: found.length, paging }))
  }

  function save(values: Values, existing?: Plant) {
    const name = String(values.name ?? '')
    if (plants.some((other) => other.name === name && other !== existing))
      return answer(view.error(`${name} is already in the catalogue`, 'name'), 422)
    const plant = {
      id: existing?.id ?? ++lastId,
      name,
      light: String(values.light || LIGHTS[0]),
      height: Number(values.height ?? 0),
      sown: String(values.sown ?? ''),
      hardy: Boolean(values.hardy),
    }
    if (existing) return answer(view.plant(Object.assign(existing, plant)))
    plants.unshift(plant)
    return new Response(null, { status: 201, headers: { location: `/plants/${plant.id}` } })
  }

  return async (request: Request) => {
    const { method } = request
    const url = new URL(request.url)
    if (method === 'OPTIONS') return new Response(null, { status: 405 })
    if (url.pathname === '/') return answer(view.home())
    if (url.pathname === '/plants')
      return method === 'GET' ? list(url) : save(await view.valuesOf(request))

    const [, id, deletion] = /^\/plants\/(\d+)(\/delete)?$/.exec(url.pathname) ?? []
    const plant = plants.find((one) => one.id === Number(id))
    if (!plant) return answer(view.error('There is no such plant'), 404)
    if (method === 'GET') return answer(view.plant(plant))
    if (method !== 'DELETE' && !deletion) return save(await view.valuesOf(request), plant)
    plants = plants.filter((one) => one !== plant)
    return new Response(null, { status: 204 })
  }
}
