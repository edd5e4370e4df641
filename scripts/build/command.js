import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { manifest, source } from '../project.js'
import { bundle, bundlePage, isExternal } from './bundle.js'

const license = { fileName: 'LICENSES.md' }

/** The bin and the page that it serves. Neither needs the peers to be installed. */
export async function buildCommand(dist) {
  const outDir = join(dist, 'cli')
  await bundlePage({
    root: source('cli/page'),
    build: { outDir: join(outDir, 'page'), license, chunkSizeWarningLimit: 1000 },
  })
  await bundle({
    define: { RELKIT_VERSION: JSON.stringify(manifest.version) },
    ssr: { noExternal: true },
    build: {
      outDir,
      license,
      ssr: source('cli/bin.ts'),
      rolldownOptions: {
        external: (id) => isExternal(id) && !id.startsWith('@tanstack/'),
        treeshake: { moduleSideEffects: (id) => !/(^|node_modules\/)react(\/|$)/.test(id) },
        output: { chunkFileNames: '[name]-[hash].js' },
      },
    },
  })
  const bin = join(outDir, 'bin.js')
  chmodSync(bin, 0o755)
  return bin
}
