// Runs one of the servers in test/interop, with fresh data, until it is interrupted.
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'

const source = fileURLToPath(new URL('../test/interop/servers.ts', import.meta.url))
const { SERVER_NAMES, startServer } = (await runnerImport(source)).module
const [name, port] = process.argv.slice(2)

if (!SERVER_NAMES.includes(name) || !/^\d*$/.test(port ?? '')) {
  console.error(`Usage: npm run server -- NAME [PORT]\nNames: ${SERVER_NAMES.join(', ')}`)
  process.exit(2)
}

const { root, credentials, stop } = await startServer(name, port ? Number(port) : undefined)
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, stop)
console.log(`${name} is at ${root}`)
if (credentials) console.log(JSON.stringify(credentials))
