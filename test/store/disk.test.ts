import fs from 'node:fs'
import { join } from 'node:path'
import { defineModel, embeddedStore } from 'relkit/store'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { names } from './support/contract.js'
import { caller } from './support/http.js'
import { serverProcesses, temporaryFolder } from './support/processes.js'
import { AUTHOR, BOOK } from './support/schemas.js'

const servers = serverProcesses()
const isUnix = process.platform !== 'win32'
afterEach(() => vi.restoreAllMocks())

async function folderWith(keys = '', schema: Record<string, unknown> = BOOK) {
  const directory = temporaryFolder()
  const store = embeddedStore({ directory })
  const model = defineModel({ schema, store })
  await model.query().count()
  for (const name of keys) await model.insert({ name })
  return { directory, file: join(directory, `${model.name}.db`), model, close: store.close }
}

async function handlePrototype() {
  const handle = await fs.promises.open(process.execPath)
  await handle.close()
  return Object.getPrototypeOf(handle)
}

const failure = (code) => Object.assign(new Error(code), { code })
const contentOf = (file) => fs.readFileSync(file, 'utf8')

describe('a write', () => {
  test('is neither acknowledged nor seen until it is flushed', async () => {
    const { model, file } = await folderWith('a')
    let finish
    const flush = vi.spyOn(await handlePrototype(), 'datasync')
    flush.mockImplementationOnce(() => new Promise((resolve) => (finish = resolve)))
    const acknowledged = vi.fn()
    const inserting = model.insert({ name: 'b' }).then(acknowledged)
    await vi.waitFor(() => expect(flush).toHaveBeenCalled(), 20_000)

    expect(contentOf(file)).toContain('"/b"')
    expect(await names(model.query())).toEqual(['a'])
    expect(acknowledged).not.toHaveBeenCalled()
    finish()
    await inserting
    expect(await names(model.query())).toEqual(['a', 'b'])
  })

  test('shares its flush with those that come at once, also with generated keys', async () => {
    const { model } = await folderWith('a', AUTHOR)
    const flush = vi.spyOn(await handlePrototype(), 'datasync')
    await Promise.all(Array.from({ length: 200 }, () => model.insert({ name: 'b' })))
    expect(await model.query().count()).toBe(201)
    expect(flush.mock.calls.length).toBeLessThan(20)
  })

  test('whose flush fails is rejected, and is gone from the file', async () => {
    const { model, close } = await folderWith('a')
    vi.spyOn(await handlePrototype(), 'datasync').mockRejectedValueOnce(failure('EIO'))
    await expect(model.delete({ name: 'a' })).rejects.toThrow(/books\.db: EIO/)
    await close()
    expect(await names(model.query())).toEqual(['a'])
  })

  test('of many records is whole or absent, wherever a crash cuts it', async () => {
    const { model, file, close } = await folderWith('a')
    const { size } = fs.statSync(file)
    await model.query().insert([...'bcd'].map((name) => ({ name, title: '"}é\\' })))
    await close()
    const whole = fs.readFileSync(file)
    for (let end = size; end <= whole.length; end++) {
      fs.writeFileSync(file, whole.subarray(0, end))
      expect(await model.query().count(), `${end}`).toBe(end >= whole.length - 1 ? 4 : 1)
      await close()
    }
  })

  test.each([
    ['half a mass insert', '{"$$begin":true}\n{"$$deleted":true,"_id":"/a"}\n'],
    ['zeros', '{"_id":"/x",\0\0\0\0'],
  ])('after a crash that left %s keeps that aside', async (_, rest) => {
    const { model, file, close } = await folderWith('a')
    await close()
    fs.appendFileSync(file, rest)
    await model.insert({ name: 'b' })
    await close()
    expect(await names(model.query())).toEqual(['a', 'b'])
    expect(contentOf(`${file}.unfinished`)).toBe(rest)
  })

  test('follows a whole record whose line has no end', async () => {
    const { model, file, close } = await folderWith('a')
    await close()
    fs.writeFileSync(file, contentOf(file).trimEnd())
    await model.insert({ name: 'b' })
    await close()
    expect(await names(model.query())).toEqual(['a', 'b'])
  })

  test('that is under way when the store closes is stored', async () => {
    const { model, file, close } = await folderWith('a')
    const writing = vi.spyOn(await handlePrototype(), 'writeFile')
    let closing
    writing.mockImplementationOnce(function (bytes) {
      closing = close()
      return this.writeFile(bytes)
    })
    const inserting = model.insert({ name: 'b' })
    await vi.waitFor(() => expect(closing).toBeDefined(), 20_000)
    await closing
    expect(contentOf(file)).toContain('"/b"')
    await inserting
  })
})

test.each<[string, (text: string) => string | Buffer]>([
  ['a misspelt id', (text) => text.replace('"_id":"/b"', '"_ix":"/b"')],
  ['a misspelt field', (text) => text.replace('"json"', '"jsom"')],
  ['a broken record', (text) => text.replace('"json":"{', '"json":"[')],
  ['a bare value', (text) => `7\n${text}`],
  ['a byte that is not UTF-8', (text) => Buffer.from(text.replace('"/b"', '"/\xff"'), 'latin1')],
  ['a spoilt last line end', (text) => `${text.trimEnd()}*`],
  ['a stray mark', (text) => `{"$$commit":true}\n${text}`],
])('a file with %s is refused, and left as it is', async (_, damage) => {
  const { model, file, close } = await folderWith('abc')
  await close()
  fs.writeFileSync(file, damage(contentOf(file)))
  const damaged = fs.readFileSync(file)
  await expect(model.insert({ name: 'd' })).rejects.toThrow(/books\.db: .*damaged.*line \d/)
  expect(fs.readFileSync(file)).toEqual(damaged)
})

describe('compaction', () => {
  const title = 'x'.repeat(50_000)

  test('keeps a running file small, with its records and its counter', async () => {
    const { model, file, close } = await folderWith('ab', AUTHOR)
    await model.delete({ id: 2 })
    for (let n = 0; n < 40; n++) {
      await model.save({ id: 1, name: `${n}`, title })
      expect(fs.statSync(file).size).toBeLessThan(700_000)
    }
    await close()
    expect(await names(model.query())).toEqual(['39'])
    expect((await model.insert({ name: 'c' })).data.id).toBe(3)
  })

  test.runIf(isUnix)("keeps a file's mode and link, and removes what was deleted", async () => {
    const { model, file, close } = await folderWith('ab')
    await model.delete({ name: 'b' })
    await close()
    const real = join(temporaryFolder(), 'real')
    fs.renameSync(file, real)
    fs.symlinkSync(real, file)
    fs.chmodSync(real, 0o660)
    expect(await names(model.query())).toEqual(['a'])
    expect(contentOf(real)).not.toContain('"/b"')
    expect(fs.statSync(real).mode & 0o777).toBe(0o660)
    expect(fs.lstatSync(file).isSymbolicLink()).toBe(true)
  })

  test('that fails costs no write, leaves no draft, and is not tried on every write', async () => {
    const { model, directory, close } = await folderWith('a')
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    vi.spyOn(fs.promises, 'rename').mockRejectedValue(failure('ENOSPC'))
    for (let votes = 0; votes < 30; votes++) await model.save({ name: 'a', title, votes })
    await close()
    expect(warn).toHaveBeenCalledWith(expect.stringMatching(/books\.db.*compacted.*ENOSPC/))
    expect(warn.mock.calls.length).toBeLessThan(8)
    expect(fs.readdirSync(directory).sort()).toEqual(['books.db', 'relkit.json'])
    expect((await model.load({ name: 'a' })).data.votes).toBe(29)
  })
})

describe('with no room', () => {
  test.runIf(isUnix)('a server refuses only the writes that do not fit', async () => {
    const { model, directory, close } = await folderWith('a')
    await close()
    const server = await servers.start(directory, { fileBlocks: 20 })
    const call = caller(fetch, server.origin)
    const answers = await Promise.all(
      [...'bcde'].map((name) =>
        call('POST /books', { name, title: name.repeat(name === 'c' ? 50_000 : 1) }),
      ),
    )
    expect(answers.map(({ status }) => status)).toEqual([201, 500, 201, 201])
    expect((await call('/books')).json.paging.found).toBe(4)
    await server.stop('SIGKILL')
    expect(await names(model.query())).toEqual([...'abde'])
  })

  test.runIf(isUnix)('a server starts and reads, though it can write nothing', async () => {
    const { model, directory, file, close } = await folderWith('ab')
    await model.delete({ name: 'b' })
    await close()
    const before = contentOf(file)
    const call = caller(fetch, (await servers.start(directory, { fileBlocks: 0 })).origin)
    expect((await call('DELETE /books/a')).status).toBe(500)
    expect((await call('/books/a')).status).toBe(200)
    expect(contentOf(file)).toBe(before)
  })

  test('for a lock, a folder is read, and is read again before it is written', async () => {
    const { model, file, close } = await folderWith('ab')
    await close()
    const whole = contentOf(file)
    fs.writeFileSync(file, whole.replace(/.*"\/b".*\n/, ''))
    const locking = vi.spyOn(fs, 'writeFileSync').mockImplementation(() => {
      throw failure('EROFS')
    })
    expect(await names(model.query())).toEqual(['a'])
    await expect(model.insert({ name: 'c' })).rejects.toThrow(/books\.db: EROFS/)

    locking.mockRestore()
    fs.writeFileSync(file, whole)
    await model.insert({ name: 'c' })
    expect(await names(model.query())).toEqual([...'abc'])
  })
})

test('a file that has lost the end mark of a mass insert is refused, not read short', async () => {
  const { model, file, close } = await folderWith()
  await model.query().insert([{ name: 'a' }, { name: 'b' }])
  await model.insert({ name: 'c' })
  await close()
  fs.writeFileSync(file, contentOf(file).replace('{"$$commit":true}\n', ''))
  await expect(model.query().count()).rejects.toThrow('damaged lines')
})
