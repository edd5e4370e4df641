/** Splits a path or an expression wherever the separator is outside quotes and parentheses. */
export function splitOutside(text: string, separator: string): string[] {
  const parts: string[] = []
  let [start, depth, isQuoted] = [0, 0, false]
  for (let at = 0; at < text.length; at++) {
    if (text[at] === "'") isQuoted = !isQuoted
    else if (isQuoted) continue
    else if (text[at] === '(') depth++
    else if (text[at] === ')') depth--
    else if (depth === 0 && at >= start && text.startsWith(separator, at)) {
      parts.push(text.slice(start, at))
      start = at + separator.length
    }
  }
  return [...parts, text.slice(start)]
}

/** The value of a system query option, such as `$top`. */
export function optionOf(url: string, name: string): string | undefined {
  return [...new URL(url).searchParams].find(([its]) => its.toLowerCase() === name)?.[1]
}

/** Sets query options, or drops those that are `undefined`. A space is never written as `+`. */
export function withOptions(
  url: string,
  options: Record<string, string | number | undefined>,
): string {
  const result = new URL(url)
  const isKept = (pair: string) =>
    [...new URLSearchParams(pair).keys()].some(
      (name) => !Object.hasOwn(options, name.toLowerCase()),
    )
  const added = Object.entries(options).flatMap(([name, value]) =>
    value === undefined ? [] : `${name}=${encode(String(value))}`,
  )
  result.search = [...result.search.slice(1).split('&').filter(isKept), ...added].join('&')
  return result.href
}

/** Percent-encodes any text. Half of a surrogate pair would make `encodeURIComponent` throw. */
export function encode(text: string): string {
  return encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd'))
}
