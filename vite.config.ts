import { fileURLToPath } from 'node:url'
import react from '@vitejs/plugin-react'
import { defineConfig } from 'vitest/config'

const source = (path: string) => fileURLToPath(new URL(`src/${path}`, import.meta.url))

export default defineConfig({
  plugins: [react()],
  resolve: {
    // Tests and stories import the package by name, as its users do.
    alias: [
      { find: /^relkit$/, replacement: source('index.ts') },
      { find: 'relkit/core', replacement: source('core.ts') },
      { find: 'relkit/admin', replacement: source('admin/index.ts') },
      { find: 'relkit/store', replacement: source('store/index.ts') },
      { find: 'relkit/styles.css', replacement: source('styles/index.css') },
    ],
  },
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
