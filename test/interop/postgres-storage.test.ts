import { readFileSync } from 'node:fs'
import { Pool } from 'pg'
import { createApi, defineModel, postgresStore, ResourceExistsError } from 'relkit/store'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { names } from '../store/support/contract.js'
import { caller, expectDistinctKeys } from '../store/support/http.js'
import { serverProcesses } from '../store/support/processes.js'
import { expectSampleData } from '../store/support/released.js'
import { LONG_NAME } from '../store/support/sample-data.js'
import { anything, AUTHOR, BOOK } from '../store/support/schemas.js'
import {
  describeStorage,
  ID,
  modelAt,
  storeUnlabelled,
  warnings,
} from '../store/support/storage-contract.js'
import { startPostgres } from './postgres-server.js'

const RELEASED = new URL('../store/fixtures/release-0.1/postgres.sql', import.meta.url)
const servers = serverProcesses()
let postgres, admin

beforeAll(async () => {
  postgres = await startPostgres()
  admin = new Pool({ connectionString: postgres.urlOf('postgres') })
  await admin.query('CREATE ROLE clerk LOGIN')
})

afterAll(async () => {
  await admin?.end()
  await postgres?.stop()
})

function connect(database, role = undefined, options = {}) {
  const pool = new Pool({ connectionString: postgres.urlOf(database, role), ...options })
  onTestFinished(() => pool.end())
  return pool
}

async function newDatabase(name, { isReleased = false } = {}) {
  await admin.query(`CREATE DATABASE ${name}`)
  const pool = connect(name)
  if (isReleased) await pool.query(readFileSync(RELEASED, 'utf8'))
  return pool
}

describe('postgresStore', () => describeStorage(() => postgresStore(admin)))

test('two server processes that insert and delete never give out one key twice', async () => {
  await newDatabase('keys')
  const both = await Promise.all([0, 1].map(() => servers.start(postgres.urlOf('keys'))))
  await expectDistinctKeys(...both.map(({ origin }) => caller(fetch, origin)))
})

test(
  'a server process outlives restarts of the database, busy or idle',
  { timeout: 120_000 },
  async () => {
    await admin.query('CREATE DATABASE restarted')
    // As the store does for the pools that it is given.
    admin.on('error', () => {})
    const call = caller(fetch, (await servers.start(postgres.urlOf('restarted'))).origin)
    const acknowledged = []
    for (const signal of ['SIGINT', 'SIGQUIT']) {
      const post = async (_, n) => {
        const name = `${signal}-${n}`
        if ((await call('POST /books', { name })).status === 201) acknowledged.push(name)
      }
      await Promise.all(Array.from({ length: 10 }, post))
      const busy = Array.from({ length: 4 }, (_, n) => post(_, n + 10))
      await Promise.all([...busy, postgres.restart(signal)])
    }
    expect(acknowledged.length).toBeGreaterThanOrEqual(20)
    for (const name of acknowledged) expect((await call(`/books/${name}`)).status).toBe(200)
  },
)

test('long names get tables of their own', async () => {
  const pool = await newDatabase('long', { isReleased: true })
  const cut = LONG_NAME.slice(0, 56)
  const all = [`${LONG_NAME}er`, `${LONG_NAME}est`, cut, `${'я'.repeat(30)}а`, `${'я'.repeat(30)}б`]
  const open = (name) => defineModel({ schema: anything(name), store: postgresStore(pool) })
  for (const name of all) await open(name).insert({ name })
  for (const name of all) {
    expect(await names(open(name).query())).toEqual([name])
    await expect(open(name).insert({ name })).rejects.toThrow(ResourceExistsError)
  }
  expect(await names(open(LONG_NAME).query())).toEqual(['kept'])
})

test('long names that the release put in one table each load their records', async () => {
  const pool = await newDatabase('cut', { isReleased: true })
  const said = warnings()
  await pool.query('INSERT INTO relkit VALUES ($1, 1)', [`${LONG_NAME}er`])
  const store = postgresStore(pool)
  await storeUnlabelled(store, `${LONG_NAME}er`, [{ code: 'a' }])
  expect(await modelAt(store, `/${LONG_NAME}er/{code}`).exists({ code: 'a' })).toBe(true)
  expect(await modelAt(store, `/${LONG_NAME}/{name}`).exists({ name: 'kept' })).toBe(true)
  expect(said()).toContain('shares the table')
})

describe('a table with a counter and a total takes writes', () => {
  const open = (pool) =>
    modelAt(postgresStore(pool), '/notes/{id}', { id: ID, n: {} }, { indexes: ['n'] })

  test('after its schema is renamed', async () => {
    const pool = await newDatabase('renamed')
    await open(pool).insert({})
    await pool.query('ALTER SCHEMA public RENAME TO live')
    const notes = open(connect('renamed', undefined, { options: '-c search_path=live' }))
    await notes.insert({})
    expect(await notes.query().count()).toBe(2)
  })

  test('after every table is emptied, or the totals are dropped', async () => {
    const pool = await newDatabase('emptied')
    const notes = open(pool)
    await notes.insert({})
    await pool.query('TRUNCATE relkit, relkit_notes, "relkit.totals"')
    expect((await notes.insert({})).data.id).toBe(2)
    await pool.query('DROP TABLE "relkit.totals"')
    await notes.insert({})
    expect(await open(pool).query().count()).toBe(2)
  })

  test('from many at once where transactions are serializable', async () => {
    await newDatabase('serial')
    const options = '-c default_transaction_isolation=serializable'
    const notes = open(connect('serial', undefined, { options }))
    await Promise.all(Array.from({ length: 30 }, (_, n) => notes.insert({ id: n + 1 })))
    expect(await notes.query().count()).toBe(30)
  })
})

test('each schema on a search path has its own tables', async () => {
  const pool = await newDatabase('tenants')
  await pool.query('CREATE SCHEMA tenant')
  const tenant = connect('tenants', undefined, { options: '-c search_path=tenant,public' })
  const [shared, own] = [pool, tenant].map((each) =>
    defineModel({ schema: BOOK, store: postgresStore(each) }),
  )
  await shared.query().insert([{ name: 'a' }, { name: 'b' }])
  await own.insert({ name: 'c' })
  expect([await shared.query().count(), await own.query().count()]).toEqual([2, 1])
})

describe('released tables', () => {
  test('open whole, and still take the statements of the release', async () => {
    const pool = await newDatabase('released', { isReleased: true })
    await expectSampleData(postgresStore(pool))

    await pool.query(`INSERT INTO relkit VALUES ('books', 1) ON CONFLICT DO NOTHING`)
    const row = { id: '/z', revision: '1', json: '{"name":"z"}', data: { name: 'z' } }
    await pool.query(
      'INSERT INTO relkit_books SELECT * FROM json_populate_recordset(NULL::relkit_books, $1)',
      [JSON.stringify([row])],
    )
    expect((await pool.query('SELECT DISTINCT format FROM relkit')).rows).toEqual([{ format: 1 }])
    expect(
      await defineModel({ schema: BOOK, store: postgresStore(pool) })
        .query()
        .count(),
    ).toBe(4)
  })

  test('open though their indexes cannot be built in the time allowed', async () => {
    const writer = await (await newDatabase('busy', { isReleased: true })).connect()
    const said = warnings()
    try {
      await writer.query('BEGIN; LOCK relkit_books IN ROW EXCLUSIVE MODE')
      const store = postgresStore(connect('busy', undefined, { lock_timeout: 50 }))
      const books = defineModel({ schema: BOOK, store })
      expect(await names(books.query().filter({ author: 9 }))).toEqual(['b'])
      expect(await books.query().count()).toBe(3)
    } finally {
      writer.release(true)
    }
    expect(said()).toMatch(/no index on "author".*lock timeout/)
  })

  test('open for a role that may not alter them, with a word on what it lacks', async () => {
    const pool = await newDatabase('unaltered', { isReleased: true })
    await pool.query('GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO clerk')
    const said = warnings()
    const store = postgresStore(connect('unaltered', 'clerk'))
    expect((await defineModel({ schema: AUTHOR, store }).insert({ name: 'a' })).data.id).toBe(11)
    const books = defineModel({ schema: BOOK, store })
    expect(await names(books.query().filter({ author: 10 }))).toEqual(['a', 'c'])
    expect(said()).toMatch(/relkit_authors" has no counter/)
    expect(said()).toMatch(/relkit_books" has no index on "author"/)
  })
})

describe('a role without CREATE', () => {
  async function prepared(name, rights) {
    const pool = await newDatabase(name)
    const open = (each) =>
      [AUTHOR, BOOK].map((schema) => defineModel({ schema, store: postgresStore(each) }))
    for (const model of open(pool)) await model.insert({ name: 'a' })
    await pool.query(`GRANT ${rights} TO clerk`)
    const clerk = connect(name, 'clerk')
    return { clerk, models: open(clerk) }
  }

  test('does everything with tables that exist, and is told how to get a new one', async () => {
    const rights = 'SELECT, INSERT, UPDATE, DELETE ON relkit, relkit_authors, relkit_books'
    const said = warnings()
    const { clerk, models } = await prepared('writing', rights)
    const [authors, books] = models
    await authors.delete({ id: 1 })
    expect((await authors.insert({ name: 'b' })).data.id).toBe(2)
    await books.insert({ name: 'b', author: 2 })
    expect(await books.query().count()).toBe(2)
    expect(said()).toBe('')
    await expect(modelAt(postgresStore(clerk), '/new/{id}').query().count()).rejects.toThrow(
      /relkit_new.*as a role that may create/,
    )
  })

  test('reads with no right but SELECT', async () => {
    const { models } = await prepared('reading', 'SELECT ON ALL TABLES IN SCHEMA public')
    for (const model of models) expect(await names(model.query())).toEqual(['a'])
  })
})

test('the total follows every write, whoever makes it', async () => {
  const pool = await newDatabase('totals')
  const open = () => defineModel({ schema: BOOK, store: postgresStore(pool) })
  const books = open()
  const writes = Array.from({ length: 30 }, (_, n) =>
    books.query().insert([{ name: `own${n}` }, { name: `shared${n % 10}` }]),
  )
  await Promise.allSettled(writes)
  expect(await books.query().count()).toBe(20)

  const steps = [
    [`DELETE FROM relkit_books WHERE id LIKE '/own%'`, 10],
    ['BEGIN; DELETE FROM relkit_books; ROLLBACK', 10],
    ['DELETE FROM "relkit.totals"', 10],
    ['TRUNCATE relkit_books', 0],
    ['DROP TABLE relkit_books', 0],
  ] as const
  for (const [statement, expected] of steps) {
    await pool.query(statement)
    if (!statement.startsWith('DROP')) expect(await books.query().count()).toBe(expected)
    expect(await open().query().count(), statement).toBe(expected)
  }
})

test(
  'a page on an indexed property reads few rows, sampled or not',
  { timeout: 300_000 },
  async () => {
    const pool = await newDatabase('plans')
    let rowsRead = 0
    const countIn = (plan) =>
      (plan['Relation Name'] === 'relkit_books'
        ? (plan['Actual Rows'] + (plan['Rows Removed by Filter'] ?? 0)) * plan['Actual Loops']
        : 0) + (plan.Plans ?? []).reduce((sum, each) => sum + countIn(each), 0)
    const explaining = {
      async query(text, values) {
        if (/^SELECT (id|coalesce)/.test(text)) {
          const { rows } = await pool.query(`EXPLAIN (ANALYZE, FORMAT JSON) ${text}`, values)
          rowsRead += countIn(rows[0]['QUERY PLAN'][0].Plan)
        }
        return pool.query(text, values)
      },
    }
    const properties = {
      ...BOOK.properties,
      id: ID,
      tags: { type: 'array', items: { type: 'integer' } },
    }
    const schema = {
      ...BOOK,
      properties,
      links: [
        { rel: 'self', href: '/books/{id}' },
        { rel: 'author', href: '/authors/{author}' },
      ],
    }
    const indexes = ['title', 'votes', 'tags']
    const books = defineModel({ schema, store: postgresStore(explaining), indexes })
    await books.query().count()
    await pool.query('ALTER TABLE relkit_books SET (autovacuum_enabled = false)')
    const bookAt = (_, n) => ({
      name: 'a',
      title: `Book ${(n * 7919) % 5000}`,
      author: Math.floor(n / 20),
      votes: n % 2,
      tags: [n % 250, -1],
    })
    await books.query().insert(Array.from({ length: 5000 }, bookAt))

    const call = caller(createApi({ models: [books] }))
    const rowsFor = async (query) => {
      rowsRead = 0
      expect((await call(`/books?size=10&${query}`)).json._embedded.item).toHaveLength(10)
      return rowsRead
    }
    const queries = [
      'author=249',
      'tags=7',
      'sort=title',
      'sort=-votes',
      'author=9&sort=-title',
      'tags=7&sort=title',
    ]
    for (const step of ['SELECT', 'ANALYZE']) {
      await pool.query(step)
      for (const query of queries) {
        expect.soft(await rowsFor(query), `${query} after ${step}`).toBeLessThan(500)
      }
    }
    // The planner looks up each of several values only once it has statistics.
    expect(await rowsFor('author=3&author=249')).toBeLessThan(500)
    expect(await rowsFor('name=a')).toBeGreaterThanOrEqual(5000)
  },
)
