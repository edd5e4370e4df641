import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { Pool } from 'pg'
import { runnerImport } from 'vite'
import { createApi, defineModel, embeddedStore, postgresStore } from '../../dist/store/index.js'
import { atMost, medians, ms } from './measure.js'

const SIZES = [10_000, 100_000]
const REPEATS = 50

const schema = {
  type: 'object',
  properties: {
    id: { type: 'integer', readOnly: true },
    title: { type: 'string' },
    votes: { type: 'integer' },
    author: { type: 'integer' },
    isOut: { type: 'boolean' },
    pages: { type: 'integer' },
  },
  links: [
    { rel: 'self', href: '/books/{id}' },
    { rel: 'author', href: '/authors/{author}' },
  ],
}
const indexes = ['title', 'votes', 'isOut']

const bookAt = (index, size) => ({
  title: `Book ${(index * 7919) % size}`,
  votes: index % 100,
  author: index % (size / 100),
  isOut: index % 2 === 0,
  pages: index % 100,
})

const page = (query, shareOf) => async (shelf) => {
  const response = await shelf.api(new Request(`http://bench.test/books?size=50&${query}`))
  const { _embedded, paging } = await response.json()
  if (_embedded.item.length !== 50 || paging.found !== shareOf(shelf.size)) {
    throw new Error(`${query} gave a wrong page`)
  }
}
const all = (size) => size

async function loadMany({ books, size }) {
  for (let n = 0; n < REPEATS; n++) await books.load({ id: Math.ceil(Math.random() * size) })
}

const WORK = [
  { name: 'load by key', run: loadMany, repeats: REPEATS, target: 2 },
  { name: 'a page in key order', run: page('page=20', all) },
  { name: 'a page of a relation', run: page('author=7', () => 100), target: 3 },
  { name: 'a page filtered to 1%', run: page('votes=7', (size) => size / 100), target: 3 },
  { name: 'a page filtered to 50%', run: page('isOut=true', (size) => size / 2), target: 3 },
  { name: 'a page sorted by title', run: page('sort=title', all), target: 3 },
  { name: 'a page sorted down, with ties', run: page('sort=-votes', all), target: 3 },
  {
    name: 'a page filtered to 1% and sorted',
    run: page('votes=7&sort=title', (size) => size / 100),
    target: 3,
  },
  { name: 'a page filtered with no index', run: page('pages=7', (size) => size / 100) },
  { name: 'insert with a generated key', run: ({ books }) => books.insert({ title: 'New' }) },
]

export async function* storeRows() {
  const directory = mkdtempSync(join(tmpdir(), 'relkit-bench-'))
  const folders = SIZES.map((size) => embeddedStore({ directory: join(directory, String(size)) }))
  try {
    yield* rowsOf('Embedded', folders)
  } finally {
    for (const store of folders) await store.close()
    rmSync(directory, { recursive: true, force: true })
  }

  // Node 20 does not run TypeScript itself.
  const starter = fileURLToPath(new URL('../interop/postgres-server.ts', import.meta.url))
  const postgres = await (await runnerImport(starter)).module.startPostgres()
  const poolOf = (database) => new Pool({ connectionString: postgres.urlOf(database) })
  const [admin, ...pools] = ['postgres', ...SIZES.map((size) => `books${size}`)].map(poolOf)
  try {
    for (const size of SIZES) await admin.query(`CREATE DATABASE books${size}`)
    // Autovacuum would, at some moment in the middle of the run.
    const settle = () => Promise.all(pools.map((pool) => pool.query('VACUUM ANALYZE')))
    yield* rowsOf('PostgreSQL', pools.map(postgresStore), settle)
  } finally {
    for (const pool of [admin, ...pools]) await pool.end()
    await postgres.stop()
  }
}

async function* rowsOf(database, stores, settle) {
  const shelves = []
  for (const [index, size] of SIZES.entries()) shelves.push(await fill(stores[index], size))
  await settle?.()

  for (const { name, run, repeats = 1, target } of WORK) {
    const timed = (shelf) => async () => {
      const start = performance.now()
      await run(shelf)
      return { time: (performance.now() - start) / repeats }
    }
    const [small, large] = await medians(shelves.map(timed), { rounds: 21, warmUps: 5 })
    const ratio = large.time / small.time
    yield {
      work: `${database}, 100,000 records: ${name}`,
      relkit: ms(large.time),
      beside: `10,000 records: ${ms(small.time)}`,
      ...(target ? atMost(ratio, target) : { ratio: `${ratio.toFixed(2)}×` }),
    }
  }
}

async function fill(store, size) {
  const books = defineModel({ schema, store, indexes })
  await books.query().insert(Array.from({ length: size }, (_, index) => bookAt(index, size)))
  return { books, size, api: createApi({ models: [books] }) }
}
