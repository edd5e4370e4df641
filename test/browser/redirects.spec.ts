import { expect, test } from './fixtures.js'

test('a browser repeats no write where a redirect leads, and confirms each', async ({
  page,
  openPage,
}) => {
  const notes = new Map([1, 2, 3].map((id) => [String(id), { id, text: 'a' }]))
  const to = (location, status = 302) => new Response(null, { status, headers: { location } })
  const api = async (request) => {
    const [, list, id] = /^\/api\/(\w+)(?:\/(\w*))?/.exec(new URL(request.url).pathname) ?? []
    if (list === 'old') return to(`/api/notes/${id}`, 308)
    if (list !== 'notes') return new Response(null, { status: 404 })
    if (id === undefined) return to('/api/notes/', 301)
    if (request.method === 'GET' && id === '') return Response.json([...notes.values()])
    if (request.method === 'GET')
      return notes.has(id) ? Response.json(notes.get(id)) : new Response(null, { status: 404 })
    // The third is locked, and the server only leads back to the list.
    if (id !== '3' && request.method === 'DELETE') notes.delete(id)
    if (id !== '3' && request.method === 'PUT') notes.set(id, await request.json())
    return to('/api/notes/')
  }
  const site = await openPage('pages/html-client.ts', { api })
  await page.waitForFunction(() => window.createClient)

  const outcomes = await page.evaluate(async () => {
    const client = window.createClient({ root: '/api/' })
    const save = (record, text) => client.save(record, { ...record.data, text })
    const aliased = await client.parse('{"id":2,"text":"b"}', { url: '/api/old/2' })
    const found = []
    for (const write of [
      () => client.delete('notes/1'),
      async () => save(await client.get('notes/2'), 'b'),
      () => save(aliased, 'c'),
      () => client.delete('notes/3'),
      async () => save(await client.get('notes/3'), 'b'),
      () => client.collection('notes').create({ text: 'b' }),
    ])
      found.push(
        await write().then(
          () => 'done',
          ({ name }) => name,
        ),
      )
    return found
  })
  expect(outcomes).toEqual(['done', 'done', 'done', ...Array(3).fill('UnsavedError')])
  expect([...notes.values()]).toEqual([
    { id: 2, text: 'c' },
    { id: 3, text: 'a' },
  ])
  expect(site.log().filter((line) => /^(PUT|DELETE) \/api\/notes\/$/.test(line))).toEqual([])
})
