import { defineConfig } from '@playwright/test'
import { launchOptions } from './support/chromium.js'

// A folder for each run, so that two can share a checkout. Workers inherit the name.
process.env.RELKIT_RUN ??= String(process.pid)

export default defineConfig({
  testMatch: '**/*.spec.ts',
  outputDir: `../../test-results/${process.env.RELKIT_RUN}`,
  tsconfig: '../tsconfig.json',
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  // A test that passes only the second time is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: 'list',
  timeout: 180_000,
  expect: { timeout: 20_000 },
  use: {
    launchOptions,
    actionTimeout: 30_000,
    locale: 'en-US',
    timezoneId: 'UTC',
    screenshot: 'only-on-failure',
  },
})
