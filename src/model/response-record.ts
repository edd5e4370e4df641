/** What the server said, as plain JSON. This is all that the cache holds. */
export interface ResponseRecord {
  /** The final URL, after redirects. */
  url: string
  status: number
  /** By lower-case name. */
  headers: Record<string, string>
  body: string
  /** Set when the body is not text. */
  encoding?: 'base64'
}
