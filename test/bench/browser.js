import { fileURLToPath } from 'node:url'
import { chromium } from '@playwright/test'
import { launchOptions } from '../browser/support/chromium.js'
import { pageHandler, serveHandler } from '../browser/support/site.js'
import { atMost, MB, medians, ms, timesAsFast } from './measure.js'

// Only an isolated page has a clock finer than 0.1 ms.
const ISOLATED = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
}

async function servePage(name) {
  const entry = fileURLToPath(new URL(`pages/${name}.jsx`, import.meta.url))
  return serveHandler(await pageHandler(entry, { headers: ISOLATED }))
}

const call = (page, name, argument) =>
  page.evaluate(([name, argument]) => window.bench[name](argument), [name, argument])

export async function* browserRows() {
  const sites = { relkit: await servePage('relkit'), rjsf: await servePage('rjsf') }
  const browser = await chromium.launch(launchOptions)

  /** A new page each time, so that nothing is warm from the run before. */
  async function inPage(site, work) {
    const page = await browser.newPage()
    await page.goto(sites[site].root)
    const thrown = new Promise((_, reject) => page.on('pageerror', reject))
    return Promise.race([work(page), thrown]).finally(() => page.close())
  }
  const run = (site, ...args) => inPage(site, (page) => call(page, ...args))

  try {
    yield* formRows(run)
    yield* cacheRows(run)
    yield await inPage('relkit', heapRow)
  } finally {
    await browser.close()
    for (const site of Object.values(sites)) site.stop()
  }
}

const exactly = (figure, wanted) => ({ relkit: figure, target: wanted, isMet: figure === wanted })

async function* formRows(run) {
  const [relkit, rjsf] = await medians(
    [() => run('relkit', 'keystrokes'), () => run('rjsf', 'keystrokes')],
    { rounds: 9 },
  )
  for (const [figure, name] of [
    ['first', 'the first keystroke'],
    ['later', 'a later keystroke'],
  ]) {
    yield {
      work: `A form of 200 fields: ${name}`,
      relkit: ms(relkit[figure]),
      beside: `react-jsonschema-form: ${ms(rjsf[figure])}`,
      ...timesAsFast(rjsf[figure] / relkit[figure], 5),
    }
  }
  const rendered = await run('relkit', 'fieldsRendered')
  yield { work: 'A form of 200 fields: fields that typing renders', ...exactly(rendered, 1) }
}

async function* cacheRows(run) {
  const [small, large] = await medians(
    [100, 10_000].map((size) => () => run('relkit', 'table', size)),
    { rounds: 9 },
  )
  yield {
    work: 'A table of 10,000 rows: first paint',
    relkit: ms(large.time),
    beside: `100 rows: ${ms(small.time)}`,
    ...atMost(large.time / small.time, 2),
  }
  const readers = await run('relkit', 'readersRendered')
  yield { work: 'One of 1,000 records changes: hooks that render', ...exactly(readers, 1) }
  const { path, list } = await run('relkit', 'requests')
  yield { work: 'A cached path of three relations: requests', ...exactly(path, 0) }
  yield { work: 'A table of 50 embedded items: requests', ...exactly(list, 0) }
}

async function heapRow(page) {
  const devtools = await page.context().newCDPSession(page)
  const heapAfter = async (visits) => {
    await call(page, 'visit', visits)
    await devtools.send('HeapProfiler.collectGarbage')
    return (await devtools.send('Runtime.getHeapUsage')).usedSize
  }
  // The first visits load and compile code, which stays.
  const start = await heapAfter([0, 1000])
  const end = await heapAfter([1000, 10_000])
  return {
    work: 'The heap, after visiting 10,000 resources',
    relkit: MB(end),
    beside: `Before: ${MB(start)}`,
    ...atMost(end / start, 1.25),
  }
}
