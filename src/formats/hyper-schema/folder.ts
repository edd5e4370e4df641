import { FormatError } from '../../model/errors/format-error.js'
import { parseJson } from '../../model/parse-json.js'
import type { JsonSchema } from '../../model/schema.js'

/** The `.json` files in and below a folder, by their paths from it. */
export function readSchemaFolder(
  folder: string | URL,
  maxDepth: number,
): Record<string, JsonSchema> {
  // Asked of the process and not imported, so that a browser's bundler never meets these modules.
  const node = globalThis.process as NodeJS.Process | undefined
  if (!node?.getBuiltinModule) {
    throw new FormatError(String(folder), '`schemas` can be a folder only in Node; pass them by id')
  }
  const { readdirSync, readFileSync } = node.getBuiltinModule('node:fs')
  const { join, sep } = node.getBuiltinModule('node:path')
  const top =
    folder instanceof URL ? node.getBuiltinModule('node:url').fileURLToPath(folder) : folder

  const paths = naming(top, () => readdirSync(top, { recursive: true, encoding: 'utf8' }))
  return Object.fromEntries(
    paths
      .filter((path) => path.endsWith('.json'))
      .sort()
      .map((path) => {
        const file = join(top, path)
        const text = () => readFileSync(file, 'utf8').replace(/^\uFEFF/, '')
        const { value } = naming(file, () => parseJson(text(), file, maxDepth))
        return [path.replaceAll(sep, '/'), value as JsonSchema]
      }),
  )
}

function naming<T>(path: string, read: () => T): T {
  try {
    return read()
  } catch (cause) {
    throw new FormatError(path, (cause as Error).message, { cause })
  }
}
