import { readFileSync } from 'node:fs'
import { MongoClient } from 'mongodb'
import { defineModel, mongoStore } from 'relkit/store'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { describeContract, names } from '../store/support/contract.js'
import { caller, expectDistinctKeys, expectOneWinner } from '../store/support/http.js'
import { serverProcesses } from '../store/support/processes.js'
import { expectSampleData } from '../store/support/released.js'
import { anything, BOOK } from '../store/support/schemas.js'
import { describeStorage } from '../store/support/storage-contract.js'
import { startFerretdb } from './ferretdb-server.js'

const RELEASED = new URL('../store/fixtures/release-0.1/mongo.json', import.meta.url)
const servers = serverProcesses()
let ferretdb, client

beforeAll(async () => {
  ferretdb = await startFerretdb()
  client = await MongoClient.connect(ferretdb.url)
}, 1_800_000)

afterAll(async () => {
  await client?.close()
  await ferretdb?.stop()
})

describe('mongoStore on FerretDB', () => {
  describeContract(() => mongoStore(client.db('contract')))
  describeStorage(() => mongoStore(client.db('storage')), { queryCount: 30 })
})

// FerretDB 1 reads a document and then writes it, so it cannot show this across processes.
test('in a server process, one of 50 writers wins, and no key is given out twice', async () => {
  const call = caller(fetch, (await servers.start(`${ferretdb.url}race`)).origin)
  await expectOneWinner(call)
  await expectDistinctKeys(call)
})

test('released collections open whole', async () => {
  const db = client.db('released')
  for (const [name, documents] of Object.entries(JSON.parse(readFileSync(RELEASED, 'utf8')))) {
    await db.collection(name).insertMany(documents)
  }
  await expectSampleData(mongoStore(db))
})

test('a collection in a newer format is refused', async () => {
  const db = client.db('newer')
  await db.collection('relkit').insertOne({ _id: 'things', format: 999 })
  const things = defineModel({ schema: anything(), store: mongoStore(db) })
  await expect(things.insert({ name: 'a' })).rejects.toThrow(/relkit_things.*format 999/)
})

test('relations and named properties get indexes', async () => {
  const db = client.db('indexes')
  await defineModel({ schema: BOOK, store: mongoStore(db), indexes: ['title'] })
    .query()
    .count()
  const indexes = await db.collection('relkit_books').indexes()
  expect(new Set(indexes.map(({ key }) => Object.keys(key)[0]))).toEqual(
    new Set(['_id', 'data.author', 'data.title']),
  )
})

test('a mass insert that the server refuses part of leaves nothing', async () => {
  const things = defineModel({ schema: anything(), store: mongoStore(client.db('refused')) })
  // FerretDB 1 cannot hold an array directly within an array.
  const inserting = things.query().insert([{ name: 'a' }, { name: 'b', grid: [[1]] }])
  await expect(inserting).rejects.toThrow('nested arrays')
  expect(await names(things.query())).toEqual([])
})
