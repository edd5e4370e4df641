// A reader for each server. An author's list of books is left out, as it mirrors the books' authors.
import type { Server, ServerName } from '../servers.js'
import { addressOf, ask, gather, json, pages, sorted, type Records } from './read.js'

export { authorizationOf, sorted, type Records } from './read.js'

const JSON_API = 'application/vnd.api+json'

const djangoList = async (server, list) =>
  (await pages(server, `${list}/`, ({ next }) => next)).flatMap(({ results }) => results)

const drf = (server) =>
  gather(['authors', 'books'], async (list) =>
    (await djangoList(server, list)).map(({ url, books, ...values }) => [
      addressOf(server, url),
      values,
    ]),
  )

// Django never writes over a file, so each is read once.
const files = new Map()

async function contentOf(server, url) {
  if (url && !files.has(url)) files.set(url, await (await ask(server, url)).text())
  return url && files.get(url)
}

const drfHard = (server) =>
  gather(['authors', 'books', 'bookmarks', 'publishers', 'tags'], async (list) => {
    const records = await djangoList(server, list)
    for (const record of records) {
      const file = { books: 'sample', publishers: 'logo' }[list]
      if (file) record[file] = await contentOf(server, record[file])
      record.tags &&= sorted(record.tags)
    }
    return records.map(({ id, ...values }) => [`${list}/${id}/`, values])
  })

const jsonApi = (lists, query) => (server) =>
  gather(lists, async (list) =>
    (await pages(server, list + query, ({ links }) => links.next, JSON_API))
      .flatMap(({ data }) => data)
      .map(({ links, attributes, relationships: { books, ...relationships } = {} as never }) => {
        const linkage = Object.entries<{ data }>(relationships).map(([name, { data }]) => [
          name,
          Array.isArray(data) ? sorted(data.map(({ id }) => id)) : (data?.id ?? null),
        ])
        return [addressOf(server, links.self), { ...attributes, ...Object.fromEntries(linkage) }]
      }),
  )

/** Each property's terms as they are stored, with their datatypes. */
const hydraBox = (server) =>
  gather(['authors', 'books'], async (list) => {
    const nextOf = (triples) =>
      triples.map((triple) => triple['http://www.w3.org/ns/hydra/core#next']?.['@id']).find(Boolean)
    const records = {}
    for (const triple of (await pages(server, list, nextOf, 'application/ld+json')).flat()) {
      const { '@id': subject, ...statement } = triple
      if (!subject.startsWith(`${server.root}${list}/`)) continue
      const record = (records[addressOf(server, subject)] ??= {})
      const [[property, term]] = Object.entries(statement)
      record[property] = property in record ? [record[property], term].flat() : term
    }
    return Object.entries(records)
  })

const drfSpectacular = (server) =>
  gather(['authors', 'books', 'tags'], async (list) =>
    (await djangoList(server, list)).map(({ id, ...values }) => [
      `${list}/${id}/`,
      values.tags ? { ...values, tags: sorted(values.tags) } : values,
    ]),
  )

const fastApi = (server) =>
  gather(['authors', 'books'], async (list) => {
    const page = await json(server, `${list}/?limit=100`)
    return (page.data ?? page).map((record) => [`${list}/${record.id}`, record])
  })

const bareArrays = (server) =>
  gather(['authors', 'books'], async (list) =>
    (await json(server, list)).map((record) => [`${list}/${record.id}`, record]),
  )

const spring = (server) =>
  gather(['authors', 'books', 'categories', 'loans'], async (list) => {
    const query = list === 'books' ? '?size=1000&projection=audit' : '?size=1000'
    const page = await json(server, list + query, 'application/hal+json')
    return page._embedded[list].map(({ _links, _embedded, ...values }) => [
      addressOf(server, _links.self.href),
      list === 'books' ? { ...values, categories: sorted(values.categories) } : values,
    ])
  })

const springdoc = (server) =>
  gather(['api/magazines', 'api/publishers'], async (list) => {
    const page = await json(server, `${list}?size=1000`)
    return (page.content ?? page).map((record) => [`${list}/${record.id}`, record])
  })

const wordpress = (server) =>
  gather(['books', 'posts', 'pages', 'categories', 'users'], async (list) => {
    const status = ['categories', 'users'].includes(list) ? '' : '&status=any'
    const records = await json(server, `wp/v2/${list}?context=edit&per_page=100${status}`)
    // What is left out is worked out from the rest.
    return records.map(({ _links, count, generated_slug, link, permalink_template, ...stored }) => {
      const raw = Object.entries<{ raw? }>(stored).map(([key, value]) => [key, value?.raw ?? value])
      return [`wp/v2/${list}/${stored.id}`, Object.fromEntries(raw)]
    })
  })

const cap = (server) =>
  gather(['Authors', 'Books', 'Shelves'], async (list) =>
    (await json(server, `${list}?$top=1000`)).value.map(({ '@odata.etag': tag, ...values }) => {
      const room = encodeURIComponent(values.room?.replaceAll("'", "''"))
      return [`${list}(${values.ID ?? `room='${room}',number=${values.number}`})`, values]
    }),
  )

const READERS = {
  cap,
  drf,
  'drf-hard': drfHard,
  'drf-json-api': jsonApi(['authors', 'books', 'tags'], '/?page[size]=100'),
  'drf-spectacular': drfSpectacular,
  fastapi: fastApi,
  fortune: jsonApi(['authors', 'books'], ''),
  'hydra-box': hydraBox,
  'json-server': bareArrays,
  'jsonapi-server': jsonApi(['authors', 'books'], '?page[limit]=100'),
  loopback: bareArrays,
  spring,
  springdoc,
  wordpress,
}

export const readRecords = (name: ServerName, server: Server): Promise<Records> =>
  READERS[name](server)
