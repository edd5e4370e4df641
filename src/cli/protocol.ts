// What the command and its page agree on.

/** Below this path, the command stands in for the origin of the API's root. */
export const PROXY_PATH = '/proxy'

/** Here the command serves the files that it read for `--openapi`, by their `url`. */
export const DOCUMENT_PATH = '/document'

/** The API's headers travel under this prefix, where the browser does not act on them. */
export const API_HEADER = 'relkit-api-'

/** Names the cookie jar that a request uses. */
export const SESSION_HEADER = 'relkit-session'

/** Marks an answer that comes from the command and not the API. Its body says why. */
export const FAILURE_HEADER = 'relkit-failure'
