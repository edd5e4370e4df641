const text = { type: 'string' }
const FIRST_NAMES = ['Ada', 'Bruno', 'Chidi', 'Dagny', 'Émile', 'Farah']
const LAST_NAMES = ['Okafor', 'Lindqvist', 'Moreau', 'Tanaka', 'Castellanos']
const PAGE_SIZE = 8

const payment = (title: string, name: string) => ({
  title,
  type: 'object',
  required: ['method', name],
  properties: { method: { const: title.toLowerCase() }, [name]: text },
})

/** Each record is served at its name, with a schema of these properties. */
const EXAMPLES = {
  book: {
    required: ['title'],
    properties: {
      title: { ...text, maxLength: 80, description: 'As it is on the cover' },
      isbn: { ...text, pattern: '^\\d{13}$' },
      price: { type: 'number', minimum: 0, multipleOf: 0.01 },
      genre: { enum: ['Fiction', 'Poetry', 'Science'], default: 'Fiction' },
      available: { type: 'boolean' },
    },
    record: {
      title: 'The Salt Orchard',
      isbn: '9780000000017',
      price: 18.5,
      genre: 'Fiction',
      available: true,
    },
  },
  values: {
    required: ['title'],
    properties: {
      id: { type: 'integer', readOnly: true },
      title: text,
      subtitle: { type: ['string', 'null'] },
      summary: text,
      pages: { type: 'integer', minimum: 1 },
      price: { type: 'number' },
      available: { type: 'boolean' },
      reviewed: { type: ['boolean', 'null'] },
      published: { ...text, format: 'date' },
      launchTime: { ...text, format: 'time' },
      embargo: { ...text, format: 'date-time' },
      contact: { ...text, format: 'email' },
      website: { ...text, format: 'uri' },
      proofPassword: { ...text, format: 'password', writeOnly: true },
      genre: { enum: ['Fiction', 'Poetry', 'Science'] },
      formats: {
        type: 'array',
        uniqueItems: true,
        items: { enum: ['Hardback', 'Paperback', 'Audio'] },
      },
      extras: { description: 'Any JSON' },
    },
    record: {
      id: 17,
      title: 'The Salt Orchard',
      subtitle: 'A novel',
      summary: 'Three sisters inherit an orchard by the sea.\nNothing has grown there for years.',
      pages: 312,
      price: 18.5,
      available: true,
      reviewed: null,
      published: '2024-02-29',
      launchTime: '18:30:00Z',
      embargo: '2024-02-28T23:00:00+01:00',
      contact: 'rights@example.com',
      website: 'https://example.com/salt-orchard',
      genre: 'Fiction',
      formats: ['Hardback', 'Audio'],
      extras: { shelf: 'B4' },
    },
  },
  order: {
    required: ['address'],
    properties: {
      address: { type: 'object', required: ['city'], properties: { street: text, city: text } },
      labels: { type: 'array', items: text },
      lines: {
        type: 'array',
        items: {
          type: 'object',
          required: ['item'],
          properties: { item: text, quantity: { type: 'integer', default: 1 } },
        },
      },
      payment: { oneOf: [payment('Card', 'cardNumber'), payment('Transfer', 'account')] },
      parcel: { $ref: '#/definitions/parcel' },
    },
    record: {
      address: { street: '4 Quay Lane', city: 'Whitby' },
      labels: ['Gift', 'Fragile'],
      lines: [{ item: 'The Salt Orchard', quantity: 2 }],
      payment: { method: 'transfer', account: 'GB00 0000' },
      parcel: { wrapping: 'Box' },
    },
  },
}

const definitions = {
  parcel: {
    type: 'object',
    properties: { wrapping: text, inside: { $ref: '#/definitions/parcel' } },
  },
}

/** The kinds that JSON Schema has no word for, as HAL-FORMS templates. */
const TEMPLATES = {
  upload: {
    method: 'POST',
    target: '/shelves/{shelf}/covers',
    contentType: 'multipart/form-data',
    properties: [
      { name: 'token', type: 'hidden', value: 'f81d4fae' },
      { name: 'cover', type: 'file', required: true },
      { name: 'spine', type: 'color', value: '#4349d1' },
      { name: 'month', type: 'month' },
      { name: 'week', type: 'week' },
      { name: 'phone', type: 'tel' },
    ],
  },
  credit: {
    method: 'POST',
    target: '/credits',
    properties: [
      { name: 'author', options: { link: { href: '/authors' }, maxItems: 1 } },
      { name: 'translators', options: { link: { href: '/authors' } } },
    ],
  },
  reindex: { method: 'POST', target: '/index' },
}

function json(body: unknown, status = 200, headers = {}) {
  return new Response(JSON.stringify(body), {
    status,
    headers: { 'content-type': 'application/json', ...headers },
  })
}

function authors({ searchParams }: URL) {
  const from = Number(searchParams.get('from'))
  const all = LAST_NAMES.flatMap((last) => FIRST_NAMES.map((first) => `${first} ${last}`))
  const item = all
    .map((name, id) => ({ name, _links: { self: { href: `/authors/${id}` } } }))
    .slice(from, from + PAGE_SIZE)
  const next =
    from + PAGE_SIZE < all.length ? { href: `/authors?from=${from + PAGE_SIZE}` } : undefined
  return json({ _links: { next }, _embedded: { item } })
}

/** How the API answers a save. With `conflict`, someone else has just saved. */
export type Mood = 'accept' | 'refuse' | 'conflict' | 'stall' | 'disconnect'

/** A small API with a form for every kind of field. */
export function createFormApi(mood: Mood = 'accept') {
  const examples = structuredClone(EXAMPLES)
  let version = 1

  return async (request: Request): Promise<Response> => {
    const url = new URL(request.url)
    const [, name, part] = url.pathname.split('/')
    if (request.method === 'POST') return new Response(null, { status: 204 })
    if (name === 'authors') return authors(url)
    if (!Object.hasOwn(examples, name))
      return json({ _links: {}, _templates: TEMPLATES }, 200, {
        'content-type': 'application/prs.hal-forms+json',
      })

    const example = examples[name as keyof typeof examples]
    if (part === 'schema') {
      const schema = { type: 'object', properties: example.properties, required: example.required }
      return json({
        ...schema,
        definitions,
        links: [{ rel: 'edit', href: `/${name}`, method: 'PUT', schema }],
      })
    }
    if (request.method === 'PUT') {
      if (mood === 'stall') return new Promise(() => {})
      if (mood === 'disconnect') throw new TypeError('Failed to fetch')
      if (mood === 'refuse') {
        const errors = {
          isbn: ['Another book has this ISBN.'],
          price: ['Must be above the cost price.'],
        }
        return json({ message: 'The catalogue is being audited.', errors }, 422)
      }
      if (mood === 'conflict' && version === 1) {
        Object.assign(example.record, { title: 'The Salt Orchard: A Novel', price: 21 })
        version++
      }
      if (request.headers.get('if-match') !== `"${version}"`) return json({}, 412)
      example.record = await request.json()
      version++
    }
    return json(example.record, 200, {
      etag: `"${version}"`,
      link: `</${name}/schema>; rel="describedby"`,
    })
  }
}
