import { once } from 'node:events'
import { createServer, request as forward } from 'node:http'
import { expect, onTestFinished, test } from 'vitest'
import { setUpCommand } from '../cli/support.js'
import { readRecords } from './records/index.js'
import { startServer } from './servers.js'

const relkit = setUpCommand()

/** Another address for a server, and the requests that pass through it. */
async function watch(root) {
  const { hostname, port, pathname } = new URL(root)
  const requests = []
  const proxy = createServer((request, response) => {
    const { method, url: path, headers } = request
    requests.push({ method, path })
    const onward = forward({ hostname, port, method, path, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    )
    request.pipe(onward.on('error', () => response.destroy()))
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void proxy.close())
  return { root: `http://127.0.0.1:${proxy.address().port}${pathname}`, requests }
}

// FastAPI has a GET that withdraws a book, and LoopBack a PATCH that changes them all.
// Django's root has links, so the check must be told of its document.
test.each([['fastapi'], ['loopback'], ['drf-spectacular', 'schema/']])(
  'relkit check reads every book of %s by its document, and only reads',
  { timeout: 300_000 },
  async (name, document) => {
    const server = await startServer(name)
    onTestFinished(server.stop)
    const before = await readRecords(name, server)
    const { root, requests } = await watch(server.root)

    const told = document ? ['--openapi', root + document] : []
    const report = JSON.parse((await relkit.run(['check', root, '--json', ...told])).stdout)

    expect(report).toMatchObject({ complete: true, faults: [] })
    const books = requests.map(({ path }) => path).filter((path) => /books\/\d+\/?$/.test(path))
    expect(new Set(books).size).toBe(60)
    expect(requests.filter(({ method }) => !/^(GET|HEAD|OPTIONS)$/.test(method))).toEqual([])
    expect(await readRecords(name, server)).toEqual(before)
  },
)
