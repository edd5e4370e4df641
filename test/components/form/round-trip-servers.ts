// One record in each writable format. A server here keeps a number as the text `#123`, so that it
// loses no digit and owes nothing to the parser under test.
export const ORIGIN = 'http://books.test'
const URL_OF_BOOK = `${ORIGIN}/books/1`

const write = (value) => JSON.stringify(value).replace(/"#(-?[\d.]+)"/g, '$1')
const read = (text) =>
  JSON.parse(
    text.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.e+-]*/g, (token) =>
      token[0] === '"' ? token : `"#${token}"`,
    ),
  )
const reply = (body, type = 'application/json', headers = {}) =>
  new Response(typeof body === 'string' ? body : write(body), {
    headers: { 'content-type': type, ...headers },
  })
const mapped = (object, map) =>
  Object.fromEntries(Object.entries(object).map(([name, value]) => [name, map(value, name)]))
const without = (object, ...names) =>
  Object.fromEntries(Object.entries(object).filter(([name]) => !names.includes(name)))

/** The properties that a server describes. A record has others too. */
const SCHEMA = {
  title: { type: 'string' },
  notes: { type: ['string', 'null'] },
  serial: { type: ['integer', 'null'] },
  price: { type: 'number' },
  published: { type: ['string', 'null'], format: 'date' },
  updated: { type: 'string', format: 'date-time' },
  available: { type: 'boolean' },
}
const INPUT_TYPES = {
  title: 'text',
  notes: 'text',
  serial: 'number',
  price: 'number',
  published: 'date',
  updated: 'datetime-local',
  available: 'checkbox',
}
const inputs = Object.entries(INPUT_TYPES).map(([name, type]) => ({ name, type }))
const _links = { self: { href: URL_OF_BOOK } }

const replace = (_record, body) => read(body)
const update = (record, body) => ({ ...record, ...read(body) })

function merge(target, patch) {
  if (typeof patch !== 'object' || patch === null || Array.isArray(patch)) return patch
  const removed = Object.keys(patch).filter((name) => patch[name] === null)
  return without(
    { ...target, ...mapped(patch, (value, name) => merge(target?.[name], value)) },
    ...removed,
  )
}

const escape = (text) => String(text).replace(/[&<>"\r]/g, (mark) => `&#${mark.charCodeAt(0)};`)

/** `get` answers reads, `options` answers `OPTIONS`, and `apply` gives the record after a write. */
export const SERVERS = {
  HAL: {
    get: (record) => reply({ ...record, _links }, 'application/hal+json', { allow: 'GET, PUT' }),
    apply: replace,
  },
  'HAL-FORMS': {
    get: (record) =>
      reply(
        { ...record, _links, _templates: { default: { method: 'PUT', properties: inputs } } },
        'application/prs.hal-forms+json',
      ),
    apply: replace,
  },
  'plain JSON by PUT': {
    get: (record) => reply(record, undefined, { allow: 'GET, PUT' }),
    apply: replace,
  },
  'plain JSON by merge patch': {
    get: (record) =>
      reply(record, undefined, {
        allow: 'GET, PATCH',
        'accept-patch': 'application/merge-patch+json',
      }),
    apply: (record, body) => merge(record, read(body)),
  },
  'plain JSON by JSON Patch': {
    get: (record) =>
      reply(record, undefined, {
        allow: 'GET, PATCH',
        'accept-patch': 'application/json-patch+json',
      }),
    apply: (record, body) =>
      read(body).reduce((all, { path, value }) => ({ ...all, [path.slice(1)]: value }), record),
  },
  'Django REST framework': {
    get: (record) =>
      reply({ url: URL_OF_BOOK, ...record }, undefined, { allow: 'GET, PUT, PATCH, OPTIONS' }),
    options() {
      const types = {
        title: 'string',
        notes: 'string',
        serial: 'integer',
        price: 'float',
        published: 'date',
        updated: 'datetime',
        available: 'boolean',
      }
      return reply({ actions: { PUT: mapped(types, (type) => ({ type })) } }, undefined, {
        allow: 'GET, PUT, PATCH',
      })
    },
    apply: update,
  },
  'Hyper-Schema': {
    get(record, url) {
      const schema = { type: 'object', properties: SCHEMA }
      const links = [{ rel: 'edit', href: URL_OF_BOOK, method: 'PUT', schema }]
      if (url.endsWith('/schema')) return reply({ ...schema, links }, 'application/schema+json')
      return reply(record, undefined, { link: '</schema>; rel="describedby"' })
    },
    apply: replace,
  },
  'JSON:API': {
    get: (attributes) =>
      reply(
        { data: { type: 'books', id: '1', attributes, links: { self: URL_OF_BOOK } } },
        'application/vnd.api+json',
        { allow: 'GET, PATCH' },
      ),
    apply: (record, body) => ({ ...record, ...read(body).data.attributes }),
  },
  Siren: {
    get(properties) {
      const actions = [
        {
          name: 'edit',
          method: 'PUT',
          href: URL_OF_BOOK,
          type: 'application/json',
          fields: inputs,
        },
      ]
      return reply(
        { properties, actions, links: [{ rel: ['self'], href: URL_OF_BOOK }] },
        'application/vnd.siren+json',
      )
    },
    apply: replace,
  },
  'Collection+JSON': {
    // Its values are scalars.
    hold: (record) => without(record, 'unknown'),
    get(record) {
      const data = Object.entries(record).map(([name, value]) => ({ name, value }))
      const template = { data: inputs.map(({ name }) => ({ name, value: '' })) }
      return reply(
        { collection: { href: `${ORIGIN}/books`, items: [{ href: URL_OF_BOOK, data }], template } },
        'application/vnd.collection+json',
      )
    },
    apply: (_record, body) =>
      Object.fromEntries(read(body).template.data.map(({ name, value }) => [name, value])),
  },
  Hydra: {
    get(record) {
      const context = [
        'http://www.w3.org/ns/hydra/context.jsonld',
        { '@vocab': `${ORIGIN}/vocab#` },
      ]
      const supportedProperty = inputs.map(({ name }) => ({
        property: `${ORIGIN}/vocab#${name}`,
        title: name,
      }))
      const operation = {
        method: 'PUT',
        expects: { '@id': `${ORIGIN}/vocab#Book`, supportedProperty },
      }
      return reply(
        { '@context': context, '@id': URL_OF_BOOK, '@type': 'Book', ...record, operation },
        'application/ld+json',
      )
    },
    apply: (_record, body) => without(read(body), '@context', '@id', '@type'),
  },
  WordPress: {
    get(record, url) {
      const title = {
        rendered: `<p>${escape(record.title)}</p>`,
        ...(url.includes('context=edit') && { raw: record.title }),
      }
      const headers = { allow: 'GET, PATCH', link: `<${ORIGIN}/>; rel="https://api.w.org/"` }
      return reply(
        { id: '#1', ...record, title, _links: { self: [_links.self] } },
        undefined,
        headers,
      )
    },
    options() {
      const args = { ...SCHEMA, title: { type: 'object', properties: { raw: { type: 'string' } } } }
      const endpoints = [
        { methods: ['GET'], args: { context: { type: 'string' } } },
        { methods: ['PATCH'], args },
      ]
      return reply({ endpoints }, undefined, { allow: 'GET, PATCH' })
    },
    apply: update,
  },
  HTML: {
    // All is text, with the line ends that a browser sends.
    hold: (record) => ({
      ...mapped(without(record, 'available', 'unknown'), (value) =>
        String(value ?? '')
          .replace(/^#/, '')
          .replace(/\r\n?|\n/g, '\r\n'),
      ),
      token: record.updated ?? '',
    }),
    get(record) {
      const types = { ...INPUT_TYPES, updated: 'text', token: 'hidden', unlisted: 'hidden' }
      const controls = Object.entries(record).map(([name, value]) =>
        name === 'notes'
          ? `<textarea name="notes">\n${escape(String(value).replaceAll('\r', ''))}</textarea>`
          : `<input name="${name}" type="${types[name]}" step="any" value="${escape(value)}">`,
      )
      return reply(
        `<title>Book</title><form name="edit" method="post">${controls.join('')}</form>`,
        'text/html; charset=utf-8',
      )
    },
    apply: (_record, body) => Object.fromEntries(new URLSearchParams(body)),
  },
}
