import { expect, onTestFinished, test } from 'vitest'
import { setUpCommand } from '../cli/support.js'
import { startServer } from './servers.js'

const relkit = setUpCommand()

test.each(['drf', 'fortune'])(
  'relkit check finds all 66 records of %s, and no fault',
  { timeout: 300_000 },
  async (name) => {
    const { root, stop } = await startServer(name)
    onTestFinished(stop)
    const report = JSON.parse((await relkit.run(['check', root, '--json'])).stdout)
    expect(report).toMatchObject({ complete: true, faults: [], skipped: [] })
    expect(report.visited).toBeGreaterThan(66)
  },
)
