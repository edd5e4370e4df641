import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'
import { ALIASES, CSS_TARGET } from './scripts/project.js'

// For tests and stories. The package itself is built by scripts/build.js.
export default defineConfig({
  plugins: [react()],
  resolve: { alias: ALIASES },
  build: { cssTarget: CSS_TARGET },
  test: {
    testTimeout: 30_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['test/**/*.test.{ts,tsx}'],
          exclude: ['test/{browser,interop}/**', '**/node_modules/**'],
          setupFiles: ['test/support/setup.ts'],
        },
      },
      {
        extends: true,
        test: { name: 'interop', include: ['test/interop/**/*.test.ts'], hookTimeout: 600_000 },
      },
    ],
  },
})
