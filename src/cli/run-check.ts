import type { Progress } from '../client/crawl/crawl.js'
import type { CheckArguments } from './arguments.js'
import { checkApi } from './check/check-api.js'
import { formatReport } from './check/report.js'

const CLEAR_LINE = '\r\x1b[K'
const LOG_EVERY = 100

export async function runCheck(args: CheckArguments): Promise<void> {
  const report = await checkApi(args, showProgress)
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE)
  console.log(args.json ? JSON.stringify(report, undefined, 2) : formatReport(report))
  if (report.faults.length > 0) process.exitCode = 1
}

/** On standard error, which leaves standard output to the report. */
function showProgress({ visited, found }: Progress): void {
  const line = `Visited ${visited} of ${found} URLs found so far`
  if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE + line)
  // From the second on, so that a root that fails leaves its one line alone.
  else if (visited % LOG_EVERY === 2) console.error(line)
}
