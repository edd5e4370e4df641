import { expect } from 'vitest'

export const ORIGIN = 'http://api.test'

/** `call('PUT /books/a', body, headers)` on a handler, or on `fetch` with a server's origin. */
export function caller(handler, origin = ORIGIN) {
  return async (line, body = undefined, headers = {}) => {
    const [method, path] = line.startsWith('/') ? ['GET', line] : line.split(' ')
    const isRaw = typeof body === 'string' || ArrayBuffer.isView(body)
    const response = await handler(
      new Request(new URL(path, origin), {
        method,
        headers: { ...(body !== undefined && { 'content-type': 'application/json' }), ...headers },
        body: isRaw ? (body as string) : JSON.stringify(body),
      }),
    )
    const text = await response.text()
    const { status } = response
    return {
      status,
      headers: Object.fromEntries(response.headers),
      text,
      json: text && JSON.parse(text),
    }
  }
}

/** 50 writers, spread over the callers, that all start from one version of a book. */
export async function expectOneWinner(...callers) {
  const { headers } = await callers[0]('POST /books', { name: 'raced' })
  const answers = await Promise.all(
    Array.from({ length: 50 }, (_, votes) =>
      callers[votes % callers.length](
        `${votes % 3 ? 'PUT' : 'PATCH'} /books/raced`,
        { votes },
        { 'if-match': headers.etag },
      ),
    ),
  )
  const statuses = answers.map(({ status }) => status)
  expect(statuses.toSorted()).toEqual([200, ...Array(49).fill(412)])
  for (const call of callers) {
    expect((await call('/books/raced')).json.votes).toBe(statuses.indexOf(200))
  }
}

/** Writers, spread over the callers, that each add a person and delete her, time after time. */
export async function expectDistinctKeys(...callers) {
  const keys = []
  const write = async (_, writer) => {
    const call = callers[writer % callers.length]
    for (let round = 0; round < 5; round++) {
      const { json } = await call('POST /people', { name: 'Ann' })
      keys.push(json.id)
      expect((await call(`DELETE /people/${json.id}`)).status).toBe(204)
    }
  }
  await Promise.all(Array.from({ length: 10 }, write))
  expect(keys.toSorted((a, b) => a - b)).toEqual(Array.from({ length: 50 }, (_, n) => n + 1))
}
