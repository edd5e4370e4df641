import { readFileSync } from 'node:fs'
import { expect, test } from '@playwright/test'
import { authorizationOf, readRecords } from '../../interop/records/index.js'
import type { ServerName } from '../../interop/servers.js'
import { realAdmin } from './real-admin.js'

interface Library {
  /** What the 60 records are called, and the 6 that they refer to. */
  nouns?: [string, string]
  /** What the server's reader shows of a record that refers to the one at this address. */
  referringTo: (address: string) => object
  /** By label, what a new record needs beside its title and its relation. */
  required?: Record<string, string>
  /** What the server itself changes in a record that it saves. */
  maintained?: string[]
  lacks?: ('search' | 'sort')[]
}

const COUNT = 60

/**
 * Runs the command on a server's root alone, and does in the admin all that a user first would.
 * After each write, that must be the only difference in the server's own records.
 */
export async function walkThrough(fixtures, name: ServerName, library: Library) {
  const { page, startServer, openAdmin } = fixtures
  const { nouns: [noun, related] = ['Book', 'Author'], referringTo, lacks = [] } = library
  const { required = {}, maintained = [] } = library
  const list = `${noun}s`
  const allTitles = Array.from({ length: COUNT }, (_, at) => `${noun} ${at + 1}`)

  const server = await startServer(name)
  const admin = await realAdmin(page, name, server)
  const { button, field, link } = admin
  const titles = page.getByRole('table').getByRole('link', { name: new RegExp(`^${noun} \\d+$`) })
  const writes = []
  page.on('request', (request) => {
    if (!['GET', 'HEAD', 'OPTIONS'].includes(request.method())) writes.push(request.method())
  })
  const authorization = authorizationOf(server)
  await openAdmin(server.root, authorization ? ['--header', `Authorization: ${authorization}`] : [])

  async function addressOf(title) {
    const records = Object.entries(await readRecords(name, server))
    const found = records.find(([, record]) => (record.title ?? record.name) === title)
    if (!found) throw new Error(`${name} has no ${title}`)
    return found[0]
  }

  await test.step('pages through every record', async () => {
    await admin.openList(list)
    const seen = []
    while (seen.length < COUNT) {
      if (seen.length > 0) await button('Next').click()
      await expect(titles.first()).toHaveText(allTitles[seen.length])
      seen.push(...(await titles.allTextContents()))
    }
    expect(seen).toEqual(allTitles)
    await admin.shoot('list')
  })

  await test.step('exports them all', async () => {
    await admin.openList(list)
    await button('Export').click()
    const download = page.waitForEvent('download')
    await page.getByRole('button', { name: /as JSON/ }).click()
    const exported = JSON.parse(readFileSync(await (await download).path(), 'utf8'))
    expect(exported.map(({ title }) => title)).toEqual(allTitles)
    await page.keyboard.press('Escape')
  })

  if (!lacks.includes('sort')) {
    await test.step('sorts them all, and not the page alone', async () => {
      const column = page.getByRole('columnheader', { name: 'Title' })
      for (const order of [allTitles.toSorted(), allTitles.toSorted().reverse()]) {
        await column.getByRole('button').click()
        await expect
          .poll(async () => (await titles.allTextContents()).slice(0, 15))
          .toEqual(order.slice(0, 15))
      }
    })
  }

  if (!lacks.includes('search')) {
    await test.step('finds a record of the last page', async () => {
      await admin.openList(list)
      await page.getByRole('searchbox').fill('57')
      await expect(titles).toHaveText([`${noun} 57`])
      await page.getByRole('searchbox').clear()
    })
  }

  await test.step('shows a relation by its title, and follows it', async () => {
    await admin.openList(list)
    await admin.openRecord(`${noun} 10`)
    await expect(link(`${related} 4`).first()).toBeVisible()
    await admin.shoot('record')
    await admin.openRecord(`${related} 4`)
    await admin.shoot('related')
  })

  await test.step('maps the API, and has changed nothing so far', async () => {
    await page.getByRole('link', { name: 'API map' }).first().click()
    const kinds = page.getByRole('list', { name: /kinds of resource/i })
    for (const kind of [list, `${related}s`]) {
      await expect(kinds.getByRole('link', { name: kind, exact: true })).toBeVisible()
    }
    await admin.shoot('map')
    expect(writes).toEqual([])
    await admin.expectUnchanged()
  })

  await test.step('edits a title, and picks another relation', async () => {
    const address = await addressOf(`${noun} 10`)
    await admin.openList(list)
    await admin.openRecord(`${noun} 10`)
    await link('Edit').click()
    await field('Title').fill('Fjörður & 海')
    await admin.pick(related, `${related} 2`)
    await admin.submit('Save', 'Fjörður & 海')
    await admin.expectChanged(address, {
      title: 'Fjörður & 海',
      ...referringTo(await addressOf(`${related} 2`)),
      ...Object.fromEntries(maintained.map((key) => [key, expect.anything()])),
    })
    await expect(link(`${related} 2`).first()).toBeVisible()
  })

  await test.step('creates a record, and deletes it', async () => {
    await admin.openList(list)
    await link('Create').click()
    await field('Title').fill('Salt Roads')
    for (const [label, value] of Object.entries(required)) await field(label).fill(value)
    await admin.pick(related, `${related} 5`)
    await admin.submit('Create', 'Salt Roads')
    const address = await addressOf('Salt Roads')
    await admin.expectCreated(address, referringTo(await addressOf(`${related} 5`)))

    await admin.remove(list)
    await admin.expectDeleted(address)
    expect(writes).toEqual([expect.stringMatching(/PUT|PATCH/), 'POST', 'DELETE'])
  })
}

/** The last step of an address, which is the record's key. */
export const keyOf = (address: string) => address.split('/').findLast(Boolean)
