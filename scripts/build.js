import { existsSync, readdirSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { ROOT } from './project.js'

const { values } = parseArgs({ options: { 'if-stale': { type: 'boolean' } } })
const dist = join(ROOT, 'dist')

function isStale() {
  // The bin is written last, so a build that failed is stale too.
  const bin = join(dist, 'cli/bin.js')
  if (!existsSync(bin)) return true
  const builtAt = statSync(bin).mtimeMs
  return readdirSync(join(ROOT, 'src'), { recursive: true }).some(
    (path) => statSync(join(ROOT, 'src', path)).mtimeMs > builtAt,
  )
}

if (!values['if-stale'] || isStale()) {
  const { buildLibrary, buildTypes } = await import('./build/library.js')
  const { buildCommand } = await import('./build/command.js')
  rmSync(dist, { recursive: true, force: true })
  await Promise.all([buildTypes(dist), buildLibrary(dist)])
  await buildCommand(dist)
}
