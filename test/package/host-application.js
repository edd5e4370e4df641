// Runs in an installed application. It prints what a hook shows before and after a write.
import { setTimeout as sleep } from 'node:timers/promises'
import { JSDOM } from 'jsdom'

const { window } = new JSDOM('<main></main>')
Object.assign(globalThis, { window, document: window.document })
globalThis.navigator ??= window.navigator
const { QueryClient, QueryClientProvider } = await import('@tanstack/react-query')
const { createElement } = await import('react')
const { createRoot } = await import('react-dom/client')
const { createClient } = await import('relkit/core')

let record = { name: 'Ada' }
const options = {
  root: 'http://api.test/me',
  async fetch(_, { method, body }) {
    if (method === 'PUT') record = JSON.parse(body)
    return Response.json(record)
  },
}

const [setup] = process.argv.slice(2)
const queryClient = new QueryClient({ defaultOptions: { queries: { select: ({ data }) => data } } })
// These two read before the hooks' code has loaded.
let client
if (setup === 'shared') client = createClient({ ...options, queryClient })
if (setup === 'early') client = createClient(options)
await client?.get()

const { HypermediaProvider, useResource } = await import('relkit')
client ??= createClient(options)
const Name = () => useResource().data?.name
const main = window.document.querySelector('main')
const page = createElement(HypermediaProvider, { client }, createElement(Name))
createRoot(main).render(createElement(QueryClientProvider, { client: queryClient }, page))

async function printOnceShown(text) {
  for (let tries = 0; tries < 500 && main.textContent !== text; tries++) await sleep(20)
  console.log(main.textContent)
}
await printOnceShown('Ada')
await client.save(await client.get(undefined, { fresh: true }), { name: 'Ben' })
await printOnceShown('Ben')
process.exit()
