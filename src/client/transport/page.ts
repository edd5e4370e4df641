/** The origin of the page, in a real browser: the one place where CORS applies. */
export function pageOrigin(): string | undefined {
  const isNode = (globalThis as { process?: { versions?: { node?: string } } }).process?.versions
    ?.node
  return isNode ? undefined : globalThis.location?.origin
}

export function isCrossOrigin(url: string): boolean {
  const origin = pageOrigin()
  return origin !== undefined && new URL(url, origin).origin !== origin
}
