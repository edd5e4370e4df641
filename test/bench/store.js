import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { createApi, defineModel, embeddedStore } from '../../dist/store/index.js'

const SIZES = [10_000, 100_000]
const ROUNDS = 21
const LOADS = 200

const schema = {
  type: 'object',
  properties: { isbn: { type: 'string' }, title: { type: 'string' }, votes: { type: 'integer' } },
  links: [{ rel: 'self', href: '/books/{isbn}' }],
}

const isbnOf = (index) => String(9_780_000_000_000 + index)

const page =
  (query) =>
  async ({ api }) => {
    const response = await api(new Request(`http://bench.test/books?size=50&${query}`))
    const { _embedded } = await response.json()
    if (_embedded.item.length !== 50) throw new Error(`${query} gave no full page`)
  }

async function loadMany({ books, size }) {
  for (let n = 0; n < LOADS; n++)
    await books.load({ isbn: isbnOf(Math.floor(Math.random() * size)) })
}

const WORK = [
  ['Load by key', loadMany, LOADS],
  ['One page of 50, in key order', page('page=20'), 1],
  ['One page of 50, filtered', page('votes=7'), 1],
  ['One page of 50, sorted by title', page('sort=title'), 1],
]

/** Median milliseconds with the embedded store in a folder. A page goes through the API handler. */
export async function benchStore() {
  const directory = mkdtempSync(join(tmpdir(), 'relkit-bench-'))
  try {
    const shelves = []
    for (const size of SIZES) shelves.push(await fill(join(directory, String(size)), size))
    const rows = []
    for (const [work, run, repeats] of WORK) {
      const times = shelves.map(() => [])
      // The sizes take turns, so that a busy moment falls on both.
      for (let round = 0; round < ROUNDS; round++) {
        for (const [index, shelf] of shelves.entries()) {
          const start = performance.now()
          await run(shelf)
          times[index].push((performance.now() - start) / repeats)
        }
      }
      const [small, large] = times.map((each) => each.sort((a, b) => a - b)[ROUNDS >> 1])
      rows.push({ work, small, large, ratio: large / small })
    }
    return rows
  } finally {
    rmSync(directory, { recursive: true, force: true })
  }
}

async function fill(directory, size) {
  const books = defineModel({ schema, store: embeddedStore({ directory }) })
  const records = Array.from({ length: size }, (_, index) => ({
    isbn: isbnOf(index),
    title: `Book ${(index * 7919) % size}`,
    votes: index % 100,
  }))
  await books.query().insert(records)
  return { books, size, api: createApi({ models: [books] }) }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log('| Store | 10,000 records | 100,000 records | Ratio |\n| --- | --- | --- | --- |')
  for (const { work, small, large, ratio } of await benchStore()) {
    console.log(
      `| ${work} | ${small.toFixed(2)} ms | ${large.toFixed(2)} ms | ${ratio.toFixed(1)} |`,
    )
  }
}
