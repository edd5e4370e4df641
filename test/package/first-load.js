import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { bundlePage } from '../../scripts/build/bundle.js'
import { buildLibrary } from '../../scripts/build/library.js'
import { manifest } from '../../scripts/project.js'

export const IMPORTS = {
  hooks: "export { HypermediaProvider, useResource, useRel, useCollection } from 'relkit'",
  admin: "export { HypermediaAdmin } from 'relkit/admin'",
}

/** The hooks with all that they load to read a HAL response, as if none of it were put off. */
IMPORTS.reading = `${IMPORTS.hooks}
export { readResponse } from './node_modules/relkit/dist/formats/read.js'`

/** In bytes. These are ceilings, far enough off that only an accident meets them. */
export const BUDGETS = { hooks: 48_000, reading: 48_000, admin: 90_000 }

/** Builds the library into a folder's node_modules, where its files find it as an application's do. */
export async function installLibrary(folder) {
  const home = join(folder, 'node_modules/relkit')
  mkdirSync(home, { recursive: true })
  writeFileSync(join(home, 'package.json'), JSON.stringify(manifest))
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
  await buildLibrary(join(home, 'dist'))
}

/**
 * Bundles `code` as an application would, without React. The first load is the entry and all that it
 * imports statically, each file minified and gzipped on its own.
 */
export async function firstLoad(folder, code) {
  const input = join(folder, 'entry.js')
  writeFileSync(input, code)
  const { output } = await bundlePage({
    root: folder,
    logLevel: 'error',
    build: {
      write: false,
      rolldownOptions: {
        input,
        external: /^react(-dom)?(\/|$)/,
        preserveEntrySignatures: 'allow-extension',
      },
    },
  })
  const chunks = output.filter(({ type }) => type === 'chunk')
  const first = new Set(chunks.filter(({ isEntry }) => isEntry))
  for (const { imports } of first) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) first.add(chunk)
  }
  return {
    bytes: [...first].reduce((sum, chunk) => sum + gzipSync(chunk.code).length, 0),
    modules: modulesOf([...first]),
    laterModules: modulesOf(chunks.filter((chunk) => !first.has(chunk))),
  }
}

/** Largest first, by their length before minifying. */
function modulesOf(chunks) {
  return chunks
    .flatMap(({ modules }) => Object.entries(modules))
    .map(([id, { renderedLength }]) => ({ id: id.split('node_modules/').at(-1), renderedLength }))
    .filter(({ renderedLength }) => renderedLength > 0)
    .sort((a, b) => b.renderedLength - a.renderedLength)
}
