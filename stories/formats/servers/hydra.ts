import { CLASSES, documentation, HYDRA, updateMethods } from './hydra-documentation.js'
import { createShelf, insert, pageOf, type Row } from './shelf.js'

const LINK = `</docs.jsonld>; rel="${HYDRA}apiDocumentation"`

const reply = (body: object, status = 200, type = 'application/ld+json') =>
  Response.json(body, { status, headers: { 'content-type': type, link: LINK } })

/** A server that speaks as one version of API Platform does. From 4 on, its terms are bare. */
export function createHydraApi(version = 4, shelf = createShelf()) {
  const h = version < 4 ? 'hydra:' : ''
  const fail = (status: number, description: string, rest = {}) =>
    reply(
      {
        '@context': '/contexts/Error',
        '@type': `${h}Error`,
        [`${h}description`]: description,
        ...rest,
      },
      status,
      version > 2 ? 'application/problem+json' : 'application/ld+json',
    )

  const toNode = (type: string, { author, ...row }: Row) => {
    const related = shelf.authors.find(({ id }) => id === author)
    return {
      '@id': `/${type}/${row.id}`,
      '@type': CLASSES[type].name,
      ...row,
      ...(related && { author: toNode('authors', related) }),
    }
  }

  const toCollection = (type: string, url: URL) => {
    const [label] = Object.keys(CLASSES[type].properties)
    const order = url.searchParams.get(`order[${label}]`)
    const text = url.searchParams.get(label) ?? ''
    const page = pageOf(shelf[type], url, {
      text,
      sort: order ? label : 'id',
      descending: order === 'desc',
    })
    return {
      '@id': `/${type}`,
      '@type': `${h}Collection`,
      [`${h}totalItems`]: page.total,
      [`${h}member`]: page.rows.map((row) => toNode(type, row)),
      [`${h}view`]: { '@id': url.href, [`${h}previous`]: page.previous, [`${h}next`]: page.next },
      [`${h}search`]: {
        '@type': `${h}IriTemplate`,
        [`${h}template`]: `/${type}{?order[${label}],${label}}`,
        [`${h}mapping`]: [`order[${label}]`, label].map((variable) => ({
          variable,
          property: label,
        })),
      },
    }
  }

  const write = async (request: Request, type: string, row: Row | undefined) => {
    const isPatch = request.method === 'PATCH'
    if (row && !updateMethods(version).includes(request.method))
      return fail(405, 'Method not allowed')
    const expected = isPatch ? 'application/merge-patch+json' : 'application/ld+json'
    if (request.headers.get('content-type') !== expected) return fail(415, `Send ${expected}`)

    const { author, ...values } = await request.json()
    const id = /^\/authors\/(\d+)$/.exec(String(author))?.[1]
    if (author && !id) return fail(400, 'An author must be given as an IRI')
    if (author !== undefined) values.author = id ? Number(id) : null
    if ((values.pages ?? 1) < 1) {
      const violations = [{ propertyPath: 'pages', message: 'This value should be positive.' }]
      return fail(422, 'pages: This value should be positive.', { violations })
    }
    if (!row) return insert(shelf[type], values)
    const updated = { ...(isPatch && row), ...values, id: row.id }
    shelf[type].splice(shelf[type].indexOf(row), 1, updated)
    return updated
  }

  return async (request: Request) => {
    const url = new URL(request.url)
    const [, type, id] = url.pathname.split('/')
    if (type === 'docs.jsonld') return reply(documentation(url.origin, version))
    if (type === 'contexts')
      return reply({ '@context': { '@vocab': `${url.origin}/docs.jsonld#`, hydra: HYDRA } })
    if (!type) {
      const lists = { book: '/books', author: '/authors' }
      return reply({
        '@context': '/contexts/Entrypoint',
        '@id': '/',
        '@type': 'Entrypoint',
        ...lists,
      })
    }
    const rows = shelf[type]
    const row = rows?.find((its) => String(its.id) === id)
    if (!rows || (id && !row)) return fail(404, 'Not Found')
    const inContext = (node: object) => ({ '@context': `/contexts/${CLASSES[type].name}`, ...node })

    if (request.method === 'GET')
      return reply(inContext(row ? toNode(type, row) : toCollection(type, url)))
    if (request.method === 'OPTIONS') return fail(405, 'Method not allowed')
    if (request.method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1)
      return new Response(null, { status: 204 })
    }
    const written = await write(request, type, row)
    return written instanceof Response
      ? written
      : reply(inContext(toNode(type, written)), row ? 200 : 201)
  }
}
