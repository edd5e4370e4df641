type Handler = (request: Request) => Response | Promise<Response>

/** A `fetch` that a handler in the page answers, so that a story needs no server. */
export function fetchFrom(handler: Handler) {
  return async (url: string, init: RequestInit) => handler(new Request(url, init))
}
