import { join } from 'node:path'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'
import { ALIASES, ROOT } from '../../scripts/project.js'
import { installPackages } from '../../scripts/side-packages.js'

const FOLDER = join(ROOT, 'test/react-18')
// React, and each package that loads React or must match one that does.
const FROM_HERE = /^(react|react-dom|react-router|@tanstack\/[^/]+|@testing-library\/[^/]+)(\/|$)/

installPackages(FOLDER)

const useReact18 = {
  name: 'react-18',
  enforce: 'pre',
  resolveId(id) {
    return FROM_HERE.test(id) ? this.resolve(id, join(FOLDER, 'package.json')) : undefined
  },
}

export default defineConfig({
  root: ROOT,
  plugins: [useReact18, react()],
  resolve: { alias: ALIASES },
  test: {
    name: 'react-18',
    testTimeout: 30_000,
    include: ['test/**/*.test.tsx', 'test/{react,components,admin}/**/*.test.ts'],
    // Node itself loads MUI, which would then find the other React.
    exclude: ['test/{browser,interop}/**', '**/mui.test.tsx', '**/node_modules/**'],
    setupFiles: ['test/react-18/setup.ts', 'test/support/setup.ts'],
  },
})
