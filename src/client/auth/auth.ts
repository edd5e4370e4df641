export interface AuthContext {
  /** The client's `fetch`, for reaching a token endpoint. */
  fetch: (url: string, init: RequestInit) => Promise<Response>
}

/** A source of credentials. They go to the root's origin and to `trustedOrigins`, nowhere else. */
export interface Auth {
  /** The value of the `Authorization` header, if there is one. */
  authorization(context: AuthContext): string | undefined | Promise<string | undefined>
  /** Called after a 401 with the value that was refused. Resolve to true to try once more. */
  renew?(refused: string | undefined, context: AuthContext): Promise<boolean>
  /** Equal for equal credentials, which then share cache entries. It never leaves memory. */
  readonly identity?: unknown
}
