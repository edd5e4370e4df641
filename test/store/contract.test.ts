import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { embeddedStore, mongoStore } from 'relkit/store'
import { afterAll, beforeAll, describe } from 'vitest'
import { describeContract } from './support/contract.js'

describe('embeddedStore in memory', () => describeContract(() => embeddedStore()))

describe('embeddedStore in a folder', () => {
  let directory
  beforeAll(() => void (directory = mkdtempSync(join(tmpdir(), 'relkit-contract-'))))
  afterAll(() => rmSync(directory, { recursive: true }))
  describeContract(() => embeddedStore({ directory }))
})

describe.skipIf(!process.env.MONGODB_URL)('mongoStore', () => {
  let client, db
  beforeAll(async () => {
    const { MongoClient } = await import('mongodb')
    client = await MongoClient.connect(process.env.MONGODB_URL)
    db = client.db(`relkit_test_${crypto.randomUUID().slice(0, 8)}`)
  })
  afterAll(async () => {
    await db?.dropDatabase()
    await client?.close()
  })
  describeContract(() => mongoStore(db))
})
