import { Pool } from 'pg'
import { defineModel, postgresStore } from 'relkit/store'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { describeContract } from '../store/support/contract.js'
import { caller, expectOneWinner } from '../store/support/http.js'
import { serverProcesses } from '../store/support/processes.js'
import { anything, AUTHOR } from '../store/support/schemas.js'
import { startPostgres } from './postgres-server.js'

const servers = serverProcesses()
let postgres, pool

beforeAll(async () => {
  postgres = await startPostgres()
  pool = new Pool({ connectionString: postgres.urlOf('postgres') })
})

afterAll(async () => {
  await pool?.end()
  await postgres?.stop()
})

describe('postgresStore', () => describeContract(() => postgresStore(pool)))

test('of 50 writers across two server processes, exactly one wins', async () => {
  await pool.query('CREATE DATABASE race')
  // Started together, so that they also race to create the tables.
  const both = await Promise.all([0, 1].map(() => servers.start(postgres.urlOf('race'))))
  await expectOneWinner(...both.map(({ origin }) => caller(fetch, origin)))
})

test('stores that share a table never give out one number twice', async () => {
  const models = [0, 1, 2].map(() => defineModel({ schema: AUTHOR, store: postgresStore(pool) }))
  await models[0].query().delete()
  await Promise.all(Array.from({ length: 30 }, (_, n) => models[n % 3].insert({ name: `n${n}` })))
  expect(await models[0].query().count()).toBe(30)
})

test('a table in a newer format is refused', async () => {
  const open = () => defineModel({ schema: anything('newer'), store: postgresStore(pool) })
  await open().insert({ name: 'a' })
  await pool.query(`UPDATE relkit SET format = 999 WHERE name = 'newer'`)
  await expect(open().load({ name: 'a' })).rejects.toThrow(/relkit_newer.*format 999/)
})

test('a store that could not connect tries again', async () => {
  const later = new Pool({ connectionString: postgres.urlOf('later') })
  const things = defineModel({ schema: anything(), store: postgresStore(later) })
  await expect(things.query().count()).rejects.toThrow('does not exist')
  await pool.query('CREATE DATABASE later')
  expect(await things.query().count()).toBe(0)
  await later.end()
})
