import { mkdirSync, mkdtempSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const ROOT = fileURLToPath(new URL('..', import.meta.url))

export const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'))

export const source = (path) => join(ROOT, 'src', path)

/** The package's entries, and their files in src/. */
export const ENTRIES = {
  relkit: 'index.ts',
  'relkit/core': 'core.ts',
  'relkit/admin': 'admin/index.ts',
  'relkit/store': 'store/index.ts',
}

/** Lets tests and stories import the package by name, as its users do. */
export const ALIASES = Object.entries({ ...ENTRIES, 'relkit/styles.css': 'styles/index.css' }).map(
  ([name, path]) => ({ find: new RegExp(`^${name}$`), replacement: source(path) }),
)

/** A new folder that git ignores, and from which the project's packages can be imported. */
export function scratchFolder(name) {
  mkdirSync(join(ROOT, '.tmp'), { recursive: true })
  return mkdtempSync(join(ROOT, '.tmp', `${name}-`))
}

/** The first browsers with `light-dark()`. Rewriting it for older ones would break `data-theme`. */
export const CSS_TARGET = ['chrome123', 'firefox120', 'safari17.5']
