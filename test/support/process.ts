import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

/** Starts a program and keeps what it prints. */
export function launch(command, args, options) {
  const child = spawn(command, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] })
  const output = { stdout: '', stderr: '' }
  child.stdout.on('data', (text) => (output.stdout += text))
  child.stderr.on('data', (text) => (output.stderr += text))
  child.on('error', (error) => (output.stderr += error.message))
  let hasEnded = false
  const ended = new Promise((resolve) => {
    child.on('close', (code) => {
      hasEnded = true
      resolve({ code, ...output })
    })
  })

  return {
    output,
    /** Resolves to `{ code, stdout, stderr }`. */
    ended,
    stop(signal = 'SIGTERM') {
      child.kill(signal)
      return ended
    },
    /** The first truthy result of `probe`. Fails with the program's output if that ends first. */
    async until(probe) {
      while (!hasEnded) {
        const result = await probe()
        if (result) return result
        await sleep(50)
      }
      throw new Error(`${[command, ...args].join(' ')} ended:\n${output.stdout}${output.stderr}`)
    },
  }
}
