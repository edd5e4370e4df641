import { execFile } from 'node:child_process'
import { rm } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { ENTRIES, ROOT, source } from '../project.js'
import { bundle, isExternal } from './bundle.js'

const REACT_ENTRIES = [ENTRIES.relkit, ENTRIES['relkit/admin']].map(source)

/** One file for each module, so that an application's bundler can drop and split them. */
export async function buildLibrary(outDir) {
  await bundle({
    build: {
      outDir,
      minify: false,
      lib: { entry: Object.values(ENTRIES).map(source), formats: ['es'] },
      rolldownOptions: {
        external: isExternal,
        output: {
          preserveModules: true,
          preserveModulesRoot: source(''),
          entryFileNames: '[name].js',
          banner: ({ facadeModuleId }) =>
            REACT_ENTRIES.includes(facadeModuleId) ? "'use client'" : '',
        },
      },
    },
  })
  await bundle({
    build: {
      outDir,
      cssMinify: false,
      rolldownOptions: {
        input: source('styles/index.css'),
        output: { assetFileNames: 'styles.css' },
      },
    },
  })
}

/** Declarations only: `npm run typecheck` is what checks them. */
export async function buildTypes(outDir) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--noCheck', '--noEmit', 'false', '--emitDeclarationOnly', '--outDir', outDir]
  await promisify(execFile)(process.execPath, [tsc, ...flags], { cwd: ROOT })
  await rm(join(outDir, 'cli'), { recursive: true })
}
