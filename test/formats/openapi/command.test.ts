import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { dump } from 'js-yaml'
import { expect, onTestFinished, test, vi } from 'vitest'
import { send, setUpCommand } from '../../cli/support.js'
import { serve } from '../../support/serve.js'
import { nursery, PLANT, PLANTS } from './documents.js'

vi.setConfig({ testTimeout: 120_000, hookTimeout: 240_000 })
const command = setUpCommand()
const RECORDS = { '/plants': PLANTS, '/plants/1': PLANTS[0] }

/** A document in two files, beside a file that is no part of it. */
function writeDocument() {
  const folder = mkdtempSync(join(tmpdir(), 'relkit-openapi-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  // As Windows PowerShell saves it.
  const text = `\uFEFF${dump(nursery({ plant: { $ref: 'plant.json' } }))}`
  writeFileSync(join(folder, 'api.yaml'), text, 'utf16le')
  writeFileSync(join(folder, 'plant.json'), JSON.stringify(PLANT))
  writeFileSync(join(folder, 'private.json'), '{}')
  return join(folder, 'api.yaml')
}

test('check finds the document by itself, or takes a file', async () => {
  const cases = [
    [await serve({ ...RECORDS, '/openapi.json': nursery() })],
    [await serve(RECORDS), '--openapi', writeDocument()],
  ] as const
  for (const [api, ...options] of cases) {
    const { code, stdout } = await command.run(['check', api.root, '--json', ...options])
    expect([code, JSON.parse(stdout).faults]).toEqual([0, []])
    expect(api.log()).toContain('GET /plants/1')
  }
})

test("the admin's page is given a document's files, and no others", async () => {
  const { root } = await serve(RECORDS)
  const { url } = await command.start([root, '--openapi', writeDocument()])
  const [, given] = /data-openapi="([^"]+)"/.exec((await send(url, '/')).text)
  const statusOf = async (name) =>
    (await send(url, `/document?url=${encodeURIComponent(new URL(name, given).href)}`)).status
  const statuses = await Promise.all(['api.yaml', 'plant.json', 'private.json'].map(statusOf))
  expect(statuses).toEqual([200, 200, 404])
})

test('a file that is missing ends the command with one line', async () => {
  const { root } = await serve(RECORDS)
  const { code, stderr } = await command.run(['check', root, '--openapi', 'nowhere.yaml'])
  expect([code, stderr]).toEqual([1, expect.stringMatching(/^.*Cannot use nowhere\.yaml .*\n$/)])
})
