import { createApi, defineModel, embeddedStore } from 'relkit/store'
import { describe, expect, test, vi } from 'vitest'
import { caller } from './support/http.js'

const JSON_PATCH = { 'content-type': 'application/json-patch+json' }
const MERGE_PATCH = { 'content-type': 'application/merge-patch+json' }
const TEXT = { type: 'string' }

const NOTE = {
  title: 'Note',
  properties: {
    name: TEXT,
    owner: TEXT,
    text: { type: 'string', maxLength: 10 },
    rank: { type: 'integer', default: 0 },
    about: TEXT,
    stamp: { type: 'string', readOnly: true },
    pin: { type: 'string', readOnly: true, writeOnly: true },
  },
  links: [
    { rel: 'self', href: '/notes/{name}' },
    { rel: 'about', href: '/notes/{about}', mustExist: true },
  ],
}
const close = {
  schema: { required: ['reason'] },
  when: ({ rank }) => rank === 0,
  change: () => ({ rank: -1 }),
}

async function notesWith(records, { scope, schema = NOTE, ...options } = {}) {
  const store = embeddedStore()
  const notes = defineModel({ schema, store, scope, actions: { close } })
  await notes.query().insert(records)
  return { notes, store, call: caller(createApi({ models: [notes], ...options })) }
}

/** All that a client sees, but for the revision, which is random. */
function seen({ status, text, headers: { etag, ...headers } }) {
  return { status, text, headers, etag: etag?.replace(/\w+\./, '') }
}

const MINE = ['b', 'd', 'f'].map((name, rank) => ({ name, rank, owner: 'me', text: 'mine' }))
const THEIRS = ['a', 'c', 'e'].map((name) => ({ name, owner: 'them', text: 'theirs' }))
const ownOnly = ({ action, data }) => ['list', 'create'].includes(action) || data?.owner === 'me'

describe.each([
  ['a hook', { authorize: ownOnly }],
  ['a scope', { scope: () => ({ owner: 'me' }) }],
])('behind %s, records that may not be read make no difference to', (_, guard) => {
  test.each([
    ['/notes'],
    ['/notes?size=2'],
    ['/notes?size=2&page=2&sort=-rank'],
    ['/notes?size=2&page=3'],
    ['/notes?q=theirs'],
    ['/notes?owner=them'],
    ['/notes/a'],
    ['/notes/b'],
    ['/notes/a', undefined, { 'if-none-match': '*' }],
    ['/notes/a/close'],
    ['HEAD /notes/a'],
    ['OPTIONS /notes/a'],
    ['OPTIONS /notes/a/close'],
    ['POST /notes/a'],
    ['POST /notes/a/close', {}],
    ['POST /notes', { name: 'new', owner: 'me', about: 'a' }],
    ['PUT /notes/a', { owner: 'me', rank: 'wrong' }],
    ['PUT /notes/a', { owner: 'me' }, { 'if-match': '*' }],
    ['PATCH /notes/a', [{ op: 'test', path: '/text', value: 'theirs' }], JSON_PATCH],
    ['PATCH /notes/d', { about: 'c' }],
    ['DELETE /notes/a'],
    ['DELETE /notes/d'],
  ])('%s %j', async (...request) => {
    const mine = [{ ...MINE[0], about: 'a' }, MINE[1], { ...MINE[2], about: 'd' }]
    const theirs = THEIRS.map((note) => ({ ...note, about: 'd' }))
    const alone = await notesWith(mine, guard)
    const among = await notesWith([...mine, ...theirs], guard)
    expect(seen(await among.call(...request))).toEqual(seen(await alone.call(...request)))
  })

  test('a write, unless it needs their key or would break their link', async () => {
    const { call, notes } = await notesWith([...MINE, { ...THEIRS[0], about: 'b' }], guard)
    expect((await call('PUT /notes/a', { owner: 'me' })).status).toBe(403)
    expect((await call('POST /notes', { name: 'a', owner: 'me' })).status).toBe(409)
    expect((await call('DELETE /notes/b')).json.detail).toBe(
      'This note cannot be deleted while something refers to it',
    )
    expect((await notes.load({ name: 'a' })).data.owner).toBe('them')
  })
})

describe('a record that may be written and not read', () => {
  const authorize = ({ action }) => action !== 'read'

  test.each([
    ['PATCH /notes/a', [{ op: 'test', path: '/text', value: 'one' }], JSON_PATCH, 403],
    ['PATCH /notes/a', [{ op: 'copy', from: '/text', path: '/about' }], JSON_PATCH, 403],
    ['PATCH /notes/a', [{ op: 'add', path: '/more/x', value: 1 }], JSON_PATCH, 403],
    ['PATCH /notes/a', [{ op: 'remove', path: '/more' }], JSON_PATCH, 204],
    ['PATCH /notes/a', [{ op: 'replace', path: '/more', value: 1 }], JSON_PATCH, 204],
    ['PATCH /notes/a', { stamp: 'one' }, MERGE_PATCH, 422],
    ['PUT /notes/a', { stamp: 'one' }, {}, 422],
    ['PATCH /notes/a', { about: 'one' }, {}, 422],
    ['PATCH /notes/a', { name: 'a', text: 'new' }, {}, 204],
    ['POST /notes/a/close', {}, {}, 422],
    ['/notes/a/close', undefined, {}, 200],
    ['OPTIONS /notes/a/close', undefined, {}, 204],
    ['/notes?text=one', undefined, {}, 200],
  ])('answers %s %j whatever it holds', async (line, body, headers, status) => {
    const first = { name: 'a', text: 'one', stamp: 'one', about: 'one', more: {} }
    const second = { name: 'a', text: 'two', stamp: 'two', about: 'two', rank: 2 }
    const answers = []
    for (const record of [first, second]) {
      const { call } = await notesWith([record], { authorize })
      answers.push(seen(await call(line, body, headers)))
    }
    expect(answers[0].status).toBe(status)
    expect(answers[0]).toEqual(answers[1])
  })

  test('is not quoted in an error', async () => {
    const schema = { ...NOTE, dependencies: { about: { properties: { rank: { maximum: 5 } } } } }
    const { call } = await notesWith([{ name: 'a', rank: 9 }], { schema, authorize })
    expect((await call('PATCH /notes/a', { about: 'a' })).json.errors).toEqual([
      { pointer: '', detail: 'The change does not fit what is stored' },
    ])
  })
})

test('a secret that cannot be changed cannot be guessed', async () => {
  const { call } = await notesWith([{ name: 'a', pin: '1234' }])
  const right = await call('PATCH /notes/a', { pin: '1234' })
  expect(seen(right)).toEqual(seen(await call('PATCH /notes/a', { pin: '0000' })))
})

describe('paging behind a hook', () => {
  const many = Array.from({ length: 600 }, (_, n) => ({
    name: String(1000 + n),
    owner: n % 3 ? 'them' : 'me',
  }))

  test('gives full pages of what may be read', async () => {
    const { call } = await notesWith(many, { authorize: ownOnly })
    const { json } = await call('/notes?size=3&page=56&sort=-name')
    expect(json.paging.found).toBe(200)
    expect(json._embedded.item.map(({ name }) => name)).toEqual(['1102', '1099', '1096'])
  })

  test('does not ask of each record if reading does not depend on it', async () => {
    const authorize = vi.fn(({ action, data }) => action !== 'delete' || data.owner === 'me')
    const { call } = await notesWith(many, { authorize })
    expect((await call('/notes?size=3')).json.paging.found).toBe(600)
    expect(authorize.mock.calls.length).toBeLessThan(20)
  })

  test('works with a hook that clones the record', async () => {
    const authorize = ({ data }) => !data || structuredClone(data).owner === 'me'
    const { call } = await notesWith([...MINE, ...THEIRS], { authorize })
    expect((await call('/notes')).json.paging.found).toBe(3)
  })
})

describe('proposed', () => {
  test.each([
    ['POST /notes', { name: 'x' }, 'create', { name: 'x', rank: 0 }],
    ['PUT /notes/x', { text: 'new' }, 'create', { name: 'x', text: 'new', rank: 0 }],
    ['PUT /notes/b', { text: 'new' }, 'update', { name: 'b', text: 'new', rank: 0 }],
    ['PATCH /notes/b', { owner: 'you' }, 'update', { ...MINE[0], owner: 'you' }],
    ['POST /notes/b/close', { reason: 1 }, 'close', { ...MINE[0], rank: -1 }],
  ])('is what %s would store, and may be refused', async (line, body, action, proposed) => {
    const asked = []
    const authorize = (attempt) => !attempt.proposed || !asked.push({ ...attempt })
    const { call, notes } = await notesWith([MINE[0]], { authorize })
    expect((await call(line, body)).status).toBe(403)
    const data = action === 'create' ? undefined : MINE[0]
    expect(asked).toEqual([
      { request: expect.any(Request), model: 'notes', action, data, proposed },
    ])
    expect((await notes.collection()).data.items).toEqual([MINE[0]])
  })

  test('is valid, and changing it stores nothing', async () => {
    const authorize = ({ proposed }) => !proposed || !!(proposed.text = proposed.text.toUpperCase())
    const { call } = await notesWith([], { authorize })
    expect((await call('POST /notes', { name: 'x', text: 5 })).status).toBe(422)
    expect((await call('POST /notes', { name: 'x', text: 'a' })).json.text).toBe('a')
  })
})

describe('scope', () => {
  const scope = async ({ headers }) =>
    headers.has('user') ? { owner: headers.get('user') } : undefined
  const me = { user: 'me' }

  test('gives each request its own records, and none to one without a filter', async () => {
    const { call } = await notesWith([...MINE, THEIRS[0]], { scope })
    const found = async (headers) => (await call('/notes', undefined, headers)).json.paging.found
    expect([await found(me), await found({ user: 'them' }), await found({})]).toEqual([3, 1, 0])
    expect((await call('POST /notes', { name: 'x' })).status).toBe(403)
  })

  test('fills in a new record, also where a client may not', async () => {
    const properties = { ...NOTE.properties, owner: { type: 'string', readOnly: true } }
    const { call } = await notesWith([], { scope, schema: { ...NOTE, properties } })
    expect((await call('POST /notes', { name: 'x', owner: 'them' }, me)).json.owner).toBe('me')
  })

  test('keeps a write from leaving it', async () => {
    const { call, notes } = await notesWith(MINE, { scope })
    expect((await call('POST /notes', { name: 'x', owner: 'them' }, me)).status).toBe(403)
    expect((await call('PATCH /notes/b', { owner: 'them' }, me)).status).toBe(403)
    expect((await notes.collection()).data.items).toEqual(MINE)
  })
})

test('a hook can read a clone of the request each time that it is asked', async () => {
  const authorize = async ({ request, action }) =>
    action === 'list' || (await request.clone().json()).owner === 'me'
  const { call } = await notesWith([], { authorize })
  expect((await call('POST /notes', { name: 'a', owner: 'them' })).status).toBe(403)
  expect((await call('POST /notes', { name: 'a', owner: 'me' })).status).toBe(201)
  expect((await call('PATCH /notes/a', { owner: 'me', rank: 2 })).status).toBe(200)
})
