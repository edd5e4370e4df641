import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'
import { ALIASES } from './scripts/project.js'

const INSTALL_TEST = 'test/package/install.test.ts'

// For tests and stories. The package itself is built by scripts/build.js.
export default defineConfig({
  plugins: [react()],
  resolve: { alias: ALIASES },
  test: {
    testTimeout: 30_000,
    hookTimeout: 300_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/{browser,interop}/**', INSTALL_TEST, '**/node_modules/**'],
          setupFiles: ['test/support/setup.ts'],
        },
      },
      {
        extends: true,
        test: { name: 'interop', include: ['test/interop/**/*.test.ts'], hookTimeout: 600_000 },
      },
      {
        test: {
          name: 'install',
          include: [INSTALL_TEST],
          testTimeout: 900_000,
          hookTimeout: 900_000,
        },
      },
    ],
  },
})
