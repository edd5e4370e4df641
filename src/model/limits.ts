export interface Limits {
  /** Bytes in one response body. */
  bodySize: number
  /** Levels of nesting in one document. */
  depth: number
  /** Documents loaded to resolve one schema's or context's references. */
  schemaReferences: number
  /** Pages followed in one collection. */
  pages: number
  /** Resources visited in one crawl. */
  crawlSize: number
  /** Requests in flight for one traversal, crawl or bulk write. */
  concurrency: number
}

export const DEFAULT_LIMITS: Limits = {
  bodySize: 128 * 1024 * 1024,
  depth: 256,
  schemaReferences: 500,
  pages: 10_000,
  crawlSize: 5000,
  concurrency: 6,
}
