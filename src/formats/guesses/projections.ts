/** The usual names of parameters that choose which of a record's values are shown, and how. */
const PROJECTING =
  /^[_$]?(projection|fields?|select|only|omit|exclude|properties|attributes|expand|embed|populate|depth|view)(\[|%5B|$)/i

export function isProjection(url: string): boolean {
  return withoutProjection(url) !== url
}

/** The URL of the whole record that a URL may show only a view of. */
export function withoutProjection(url: string): string {
  return url.replace(/\?([^#]*)/, (_, query: string) => {
    const kept = query.split('&').filter((pair) => !PROJECTING.test(pair.replace(/=.*/s, '')))
    return kept.length > 0 ? `?${kept.join('&')}` : ''
  })
}
