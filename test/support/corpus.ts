import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe } from 'vitest'

const CORPUS = resolve(process.env.RELKIT_CORPUS ?? '../shared/corpus')

export const hasCorpus = existsSync(CORPUS)

/** `describe` for tests that read the corpus. Without one they are skipped, saying so. */
export function describeCorpus(name, tests) {
  if (hasCorpus) return describe(name, tests)
  console.warn(`Skipping "${name}": no corpus at ${CORPUS}`)
  describe(name, (test) => test.skip('needs the corpus', () => {}))
}

/** The files below a folder of the corpus, as paths from its top. */
export function corpusFiles(folder) {
  return readdirSync(join(CORPUS, folder), { recursive: true })
    .filter((path) => /\.json(ld)?$/.test(path))
    .map((path) => join(folder, path))
    .sort()
}

export function readCorpus(path) {
  return readFileSync(join(CORPUS, path), 'utf8')
}
