// Prints a Markdown table. Arguments choose some of the groups: `npm run bench -- hal size`.
import { cpus, loadavg } from 'node:os'
import { fileURLToPath } from 'node:url'
import { installPackages } from '../../scripts/side-packages.js'

process.env.NODE_ENV = 'production'
installPackages(fileURLToPath(new URL('.', import.meta.url)))

const GROUPS = {
  hal: async () => (await import('./reading.js')).halRows(),
  growth: async () => (await import('./reading.js')).growthRows(),
  openapi: async () => (await import('./openapi.js')).openApiRows(),
  browser: async () => (await import('./browser.js')).browserRows(),
  size: async () => (await import('./sizes.js')).sizeRows(),
  store: async () => (await import('./store.js')).storeRows(),
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(GROUPS)
const unknown = chosen.find((name) => !Object.hasOwn(GROUPS, name))
if (unknown) {
  console.error(`"${unknown}" is not one of the groups: ${Object.keys(GROUPS).join(', ')}`)
  process.exit(1)
}

const printRow = (...cells) => console.log(`| ${cells.map((cell) => cell ?? '').join(' | ')} |`)

const [{ model }] = cpus()
console.log(
  `${model}, ${cpus().length} cores, Node ${process.versions.node}, load ${loadavg()[0].toFixed(1)} at the start.\n`,
)
printRow('Work', 'Relkit', 'Beside', 'Ratio', 'Target', 'Met')
printRow(...Array(6).fill('---'))
for (const name of chosen) {
  for await (const { work, relkit, beside, ratio, target, isMet } of await GROUPS[name]()) {
    printRow(
      work,
      relkit,
      beside,
      ratio,
      target,
      isMet === undefined ? '' : isMet ? 'yes' : '**no**',
    )
  }
}
