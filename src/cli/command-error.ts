/** A fault that the user can mend, printed as one line without a stack. */
export class CommandError extends Error {
  override name = 'CommandError'
}

const REASONS: Record<string, string> = {
  ECONNREFUSED: 'nothing is listening there',
  ECONNRESET: 'the connection was reset',
  ENOTFOUND: 'the host name is not known',
  EAI_AGAIN: 'the host name could not be looked up',
  EPROTO: 'the TLS handshake failed; is it an http:// server?',
}

/** The cause of a system error, in one line. */
export function reasonOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException
  return REASONS[code] ?? (message || code).replace(/\s+/g, ' ').trim()
}
