import react from '@vitejs/plugin-react'
import { build, mergeConfig } from 'vite'
import { CSS_TARGET, manifest, ROOT } from '../project.js'

const PACKAGES = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies })

/** True for an import that is resolved where the package is installed. */
export function isExternal(id) {
  return id.startsWith('node:') || PACKAGES.some((name) => id === name || id.startsWith(`${name}/`))
}

/** A production build with Vite, even under a test runner's `NODE_ENV`. */
export function bundle(config) {
  const defaults = {
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    publicDir: false,
    plugins: [react()],
    oxc: { jsx: { development: false } },
    build: {
      target: 'es2022',
      cssTarget: CSS_TARGET,
      emptyOutDir: false,
      reportCompressedSize: false,
      // Advice on slow plugins, which any busy machine sets off.
      rolldownOptions: { checks: { bundlerTimings: false } },
    },
  }
  return build(mergeConfig(defaults, config))
}

/** The same for a page, with React's production build in it. */
export function bundlePage(config) {
  return bundle(mergeConfig({ define: { 'process.env.NODE_ENV': '"production"' } }, config))
}
