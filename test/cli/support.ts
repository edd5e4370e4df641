import { once } from 'node:events'
import { request } from 'node:http'
import { afterAll, beforeAll, onTestFinished } from 'vitest'
import { createCommand } from '../support/command.js'

/** The built command, for the tests of one file. What a test starts ends with it. */
export function setUpCommand() {
  let command
  beforeAll(async () => {
    command = await createCommand()
  })
  afterAll(() => command?.remove())

  return {
    /** Resolves to `{ code, stdout, stderr }`. */
    run(args, env) {
      const running = command.run(args, env)
      onTestFinished(() => running.stop())
      return running.ended
    },
    async start(args, env) {
      const running = await command.start(args, env)
      onTestFinished(() => running.stop())
      return running
    },
  }
}

/** Unlike `fetch`, sends any path and any header as written. */
export async function send(url, path, { body, ...options } = {}) {
  const [response] = await once(request(url, { path, ...options }).end(body), 'response')
  const text = Buffer.concat(await response.toArray()).toString()
  return { status: response.statusCode, headers: response.headers, text }
}
