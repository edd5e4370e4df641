// What a visitor downloads, and how often they wait for the network, before a list's rows show.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { bundlePage } from '../../../scripts/build/bundle.js'
import { buildLibrary } from '../../../scripts/build/library.js'
import { manifest, scratchFolder } from '../../../scripts/project.js'

// Nothing listens here: the browser's requests are answered before they leave it.
const SITE = 'http://127.0.0.1:4100'
const LIST = `${SITE}/api/books`
export const LIST_PAGE = `${SITE}/index.html#/api/books`
const TITLES = ['Emma', 'Middlemarch', 'Persuasion']
const MOST_TRIPS = 10

const inProvider = (imports, body) => `
  import { HypermediaProvider, ResourceTable, useRel, ${imports} } from 'relkit'
  function Books() {
    const { resource, error } = useRel('books')
    ${body}
    return <ResourceTable resource={resource} error={error} />
  }
  const App = () => <HypermediaProvider root="/api"><Books /></HypermediaProvider>`

/** Each defines `App`. The size of `react` is taken off the others. */
const APPS = {
  react: 'const App = () => <main />',
  table: inProvider('', ''),
  form: inProvider('useForm', "useForm(resource?.form('create'))"),
  admin: `
    import { HypermediaAdmin } from 'relkit/admin'
    const App = () => <HypermediaAdmin root="/api" />`,
}

const books = (toBook) => TITLES.map((title, id) => toBook(id + 1, title, `${LIST}/${id + 1}`))

const APIS = {
  'HAL-FORMS': {
    type: 'application/prs.hal-forms+json',
    root: { _links: { books: { href: LIST } } },
    list: {
      _links: { self: { href: LIST } },
      _embedded: { books: books((id, title, href) => ({ id, title, _links: { self: { href } } })) },
      _templates: { default: { method: 'POST', properties: [{ name: 'title', required: true }] } },
    },
  },
  'plain JSON': {
    type: 'application/json',
    root: { books: LIST },
    list: { count: TITLES.length, results: books((id, title, url) => ({ url, id, title })) },
  },
  'JSON:API': {
    type: 'application/vnd.api+json',
    root: { meta: {}, links: { books: LIST } },
    list: {
      data: books((id, title, self) => ({
        type: 'books',
        id: String(id),
        attributes: { title },
        links: { self },
      })),
    },
  },
}

/** The page, its script, the root and the list are four trips. The admin joins the last two. */
export const VISITS = [
  { app: 'table', api: 'HAL-FORMS', trips: 4, bytes: 48_000 },
  { app: 'table', api: 'plain JSON', trips: 4, bytes: 48_000 },
  { app: 'table', api: 'JSON:API', trips: 5, bytes: 54_000 },
  { app: 'form', api: 'HAL-FORMS', trips: 4, bytes: 72_000 },
  { app: 'admin', api: 'HAL-FORMS', trips: 4, bytes: 90_000 },
  { app: 'admin', api: 'plain JSON', trips: 4, bytes: 90_000 },
  { app: 'admin', api: 'JSON:API', trips: 4, bytes: 90_000 },
]

/** Builds the package, and each application against it. Gives their files by path. */
export function buildApps() {
  const folder = scratchFolder('first-rows')
  return buildIn(folder).finally(() => rmSync(folder, { recursive: true }))
}

async function buildIn(folder) {
  const installed = join(folder, 'node_modules/relkit')
  mkdirSync(installed, { recursive: true })
  writeFileSync(join(installed, 'package.json'), JSON.stringify(manifest))
  // Or `relkit` would mean the checkout that the folder is in.
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  writeFileSync(
    join(folder, 'index.html'),
    '<div id="root"></div><script type="module" src="./main.jsx"></script>',
  )
  await buildLibrary(join(installed, 'dist'))

  const apps = {}
  for (const [name, code] of Object.entries(APPS)) {
    writeFileSync(
      join(folder, 'main.jsx'),
      `import { createRoot } from 'react-dom/client'
      ${code}
      createRoot(document.getElementById('root')).render(<App />)`,
    )
    const { output } = await bundlePage({
      root: folder,
      logLevel: 'error',
      build: { write: false },
    })
    apps[name] = new Map(output.map((file) => [`/${file.fileName}`, file]))
  }
  return apps
}

/**
 * Holds the page's requests until it has no more to do, then answers them all: that is one trip,
 * however fast the machine is. Gives each trip's paths, the files, and the scripts' bytes without React's.
 */
export async function visit(page, apps, { app, api }) {
  const network = await holdRequests(page)
  const row = page.getByRole('cell', { name: TITLES.at(-1), exact: true })
  const isShown = async () => (await row.count()) > 0
  const answer = (route) => route.fulfill(responseTo(route.request(), apps[app], api))

  await Promise.all([
    page.goto(LIST_PAGE, { waitUntil: 'commit' }),
    network.until(() => network.held.length > 0).then(() => answer(network.held.pop())),
  ])
  const trips = [['/index.html']]
  while (trips.length < MOST_TRIPS) {
    await network.until(async () => network.held.length > 0 || isShown())
    await network.untilQuiet()
    if (await isShown()) break
    const routes = network.held.splice(0)
    trips.push(routes.map((route) => pathOf(route.request())))
    await Promise.all(routes.map(answer))
    await Promise.all(routes.map(async (route) => (await route.request().response())?.finished()))
  }

  const files = trips.flat().flatMap((path) => apps[app].get(path) ?? [])
  return { trips, files, bytes: sizeOf(files) - sizeOf([...apps.react.values()]) }
}

async function holdRequests(page) {
  const held = []
  let [started, caught] = [0, 0]
  // The page tells of a request as it starts one, which is some time before a route has it.
  const devtools = await page.context().newCDPSession(page)
  devtools.on('Network.requestWillBeSent', ({ request }) => {
    if (!request.url.endsWith('/favicon.ico')) started++
  })
  await devtools.send('Network.enable')
  await page.route('**/*', (route) => {
    caught++
    held.push(route)
  })

  async function until(isTrue) {
    while (!(await isTrue())) await page.waitForTimeout(10)
  }

  async function untilQuiet() {
    for (let before; before !== started;) {
      before = started
      await devtools.send('Runtime.evaluate', { expression: `(${idle})()`, awaitPromise: true })
      await until(() => caught >= started)
    }
  }
  return { held, until, untilQuiet }
}

/** Runs in the page. Each turn lets timers, React's scheduler and a frame do what they have to. */
async function idle() {
  for (let turn = 0; turn < 10; turn++) {
    await new Promise((resolve) => setTimeout(resolve))
    await new Promise((resolve) => requestAnimationFrame(resolve))
  }
}

export function responseTo(request, files, api) {
  const { type, root, list } = APIS[api]
  const path = pathOf(request)
  const file = files.get(path)
  if (file?.code) return { contentType: 'text/javascript', body: file.code }
  if (file) return { contentType: 'text/html', body: file.source }
  const json = request.method() === 'GET' && { '/api': root, '/api/books': list }[path]
  return json ? { contentType: type, json } : { status: 404 }
}

const pathOf = (request) => new URL(request.url()).pathname
const sizeOf = (files) =>
  files.reduce((sum, { code }) => sum + (code ? gzipSync(code).length : 0), 0)
