#!/usr/bin/env node
import { readArguments } from './arguments.js'
import { CommandError } from './command-error.js'
import { HELP } from './help.js'

/** Set by the build. */
declare const RELKIT_VERSION: string

try {
  const args = readArguments(process.argv.slice(2))
  if (args.command === 'help') console.log(HELP)
  if (args.command === 'version') console.log(RELKIT_VERSION)
  if (args.command === 'admin') await (await import('./run-admin.js')).runAdmin(args)
  if (args.command === 'check') await (await import('./run-check.js')).runCheck(args)
} catch (error) {
  if (!(error instanceof CommandError)) throw error
  // Exits outright, as a server may already be listening.
  process.stderr.write(`relkit: ${error.message}\n`, () => process.exit(1))
}
