import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { createApi, defineModel, embeddedStore } from 'relkit/store'
import { expect, test } from 'vitest'
import { names } from './support/contract.js'
import { caller, expectOneWinner } from './support/http.js'
import { serverProcesses, temporaryFolder } from './support/processes.js'
import { anything, AUTHOR, BOOK } from './support/schemas.js'

const servers = serverProcesses()

function open(directory, schema: Record<string, unknown> = BOOK) {
  const store = embeddedStore({ directory })
  return { model: defineModel({ schema, store }), close: store.close }
}

async function folderWith(...keys) {
  const directory = temporaryFolder()
  const { model, close } = open(directory)
  await model.query().insert(keys.map((name) => ({ name })))
  await close()
  return { directory, file: join(directory, 'books.db'), model }
}

test(
  'every acknowledged write survives kill -9, time after time',
  { timeout: 120_000 },
  async () => {
    const directory = temporaryFolder()
    const kept = []
    const deleted = []
    for (let round = 0; round < 3; round++) {
      const server = await servers.start(directory)
      const call = caller(fetch, server.origin)
      const enough = kept.length + 20
      const write = async (writer) => {
        for (let n = 0; ; n++) {
          const name = `${round}-${writer}-${n}`
          await call('POST /books', { name })
          if (n % 3 === 1) {
            if ((await call(`DELETE /books/${name}`)).status === 204) deleted.push(name)
          } else if ((await call(`PATCH /books/${name}`, { votes: 7 })).status === 200)
            kept.push(name)
          // The other writers are in mid-request.
          if (kept.length >= enough) return server.stop('SIGKILL')
        }
      }
      await Promise.allSettled([0, 1, 2, 3, 4].map(write))
      await server.ended
    }

    const { model } = open(directory)
    expect(kept.length).toBeGreaterThanOrEqual(60)
    expect(deleted.length).toBeGreaterThan(0)
    expect(await names(model.query().filter({ votes: 7 }))).toEqual(expect.arrayContaining(kept))
    expect(await names(model.query().filter({ name: { $in: deleted } }))).toEqual([])
  },
)

test('a server in Node lets one of 50 writers win, and refuses an oversized body', async () => {
  const call = caller(fetch, (await servers.start(temporaryFolder())).origin)
  await expectOneWinner(call)
  expect((await call('HEAD /books/raced')).headers).toMatchObject({
    etag: expect.any(String),
    allow: expect.stringContaining('PUT'),
  })
  expect((await call('POST /books', { name: 'big', title: 'x'.repeat(1_100_000) })).status).toBe(
    413,
  )
})

test('a second process is refused until the first lets go', async () => {
  const directory = temporaryFolder()
  const { model, close } = open(directory)
  await model.insert({ name: 'a' })
  const { code, stderr } = await servers.run(directory).ended
  expect(code).toBe(1)
  expect(stderr).toContain(`is in use by another process (${process.pid})`)

  await close()
  const server = await servers.start(directory)
  await expect(model.load({ name: 'a' })).rejects.toThrow('is in use by another process')
  await server.stop('SIGKILL')
  expect(await model.exists({ name: 'a' })).toBe(true)
})

test.runIf(process.platform === 'linux')(
  "a dead process's lock is ignored when its id is in use again",
  async () => {
    const { directory, model } = await folderWith('a')
    writeFileSync(join(directory, `${process.pid}-1-old.lock`), '')
    expect(await model.exists({ name: 'a' })).toBe(true)
    expect(readdirSync(directory).filter((name) => name.endsWith('.lock'))).toHaveLength(1)
  },
)

test('the stores of one process share a folder', async () => {
  const directory = temporaryFolder()
  const [first, second] = [open(directory), open(`${directory}/.`)]
  await second.model.query().count()
  await first.model.insert({ name: '__proto__' })
  expect(await names(second.model.query())).toEqual(['__proto__'])
  await first.close()
  expect(await names(second.model.query())).toEqual(['__proto__'])
})

test('text of any kind is read back from the file', async () => {
  const { model, close } = open(temporaryFolder())
  const data = {
    name: 'a',
    votes: 0,
    title: '\n\r\v\f\0\x85\u2028\u2029\ud800é😀'.repeat(20_000),
    $$date: 1,
  }
  await model.insert(data)
  await close()
  expect((await model.load(data)).data).toEqual(data)
})

test('a line that a crash cut short is dropped', async () => {
  const { file, model } = await folderWith('a')
  appendFileSync(file, '{"_id":"/b","revis')
  await model.insert({ name: 'c' })
  expect(await names(model.query())).toEqual(['a', 'c'])
})

test('a damaged file is refused, and left as it is', async () => {
  const { file, model } = await folderWith(...'abcdefghijklmnopqrstuvwxyz')
  const damaged = readFileSync(file, 'utf8').replace('{', '?')
  writeFileSync(file, damaged)
  await expect(model.query().count()).rejects.toThrow(/books\.db: it has damaged lines/)
  expect(readFileSync(file, 'utf8')).toBe(damaged)
})

test('a write that does not reach the file is not seen afterwards', async () => {
  const { file, model } = await folderWith('a')
  await model.query().count()
  renameSync(file, `${file}.away`)
  mkdirSync(file)
  await expect(model.insert({ name: 'b' })).rejects.toThrow('books.db')
  rmSync(file, { recursive: true })
  renameSync(`${file}.away`, file)
  expect(await names(model.query())).toEqual(['a'])
})

test('data in a newer format is refused, and left as it is', async () => {
  const { directory, file, model } = await folderWith('a')
  writeFileSync(join(directory, 'relkit.json'), '{ "format": 999 }')
  writeFileSync(file, 'something new')
  await expect(model.insert({ name: 'b' })).rejects.toThrow(/format 999.*Upgrade Relkit/)
  expect(readFileSync(file, 'utf8')).toBe('something new')
  expect(readdirSync(directory).sort()).toEqual(['books.db', 'relkit.json'])
})

// Users have folders like this one. Never regenerate it: add another beside it.
test('opens a folder written in format 1', async () => {
  const directory = temporaryFolder()
  cpSync(new URL('fixtures/format-1', import.meta.url), directory, { recursive: true })
  const things = open(directory, anything()).model
  const authors = open(directory, AUTHOR).model

  expect(await names(things.query())).toEqual(['a.b/é', 'edited'])
  expect((await things.load({ name: 'edited' })).data).toEqual({ name: 'edited', n: 2 })
  expect(await names(things.query().filter({ 'x\\.y.$z': 1, id: 9007199254740993n }))).toEqual([
    'a.b/é',
  ])
  const call = caller(createApi({ models: [things] }))
  expect((await call('/things/a.b%2F%C3%A9')).text).toContain('"rate":0.10000000000000000001')
  expect((await authors.load({ id: 9 })).data.name).toBe('Nine')
  expect((await authors.insert({ name: 'Next' })).url).toBe('/authors/11')
})
