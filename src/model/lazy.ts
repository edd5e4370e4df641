/** A value, or a function that computes it on first use. */
export type Lazy<T> = T | (() => T)

export function force<T>(lazy: Lazy<T>): T {
  return typeof lazy === 'function' ? (lazy as () => T)() : lazy
}

export function once<T>(compute: () => T): () => T {
  let result: [T] | undefined
  return () => (result ??= [compute()])[0]
}
