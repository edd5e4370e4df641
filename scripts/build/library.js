import { execFile } from 'node:child_process'
import { readFile, rm, writeFile } from 'node:fs/promises'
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
  const styles = join(outDir, 'styles.css')
  await writeFile(styles, shieldLightDark(await readFile(styles, 'utf8')))
}

/**
 * By default an application's bundler may rewrite `light-dark(a, b)` into something that has no value
 * on `:root`, where the tokens are. It leaves the call alone if both colours come from a `var()`.
 */
function shieldLightDark(css) {
  return css.replace(/light-dark\(([^()]+)\)/g, 'light-dark(var(--relkit-unset, $1))')
}

/** Declarations only: `npm run typecheck` is what checks them. */
export async function buildTypes(outDir) {
  const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
  const flags = ['--noCheck', '--noEmit', 'false', '--emitDeclarationOnly', '--outDir', outDir]
  await promisify(execFile)(process.execPath, [tsc, ...flags], { cwd: ROOT })
  await rm(join(outDir, 'cli'), { recursive: true })
}
