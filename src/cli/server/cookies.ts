import type { OutgoingHttpHeaders } from 'node:http'
import { unescape } from 'node:querystring'
import { CookieJar } from 'tough-cookie'
import type { Api } from '../arguments.js'

/** Frameworks that expect a script to copy a cookie into a header, which the page cannot see to do. */
const CSRF_HEADERS = new Map([
  ['csrftoken', 'x-csrftoken'],
  ['XSRF-TOKEN', 'x-xsrf-token'],
])

/**
 * The API's cookies, by browser. They stay in this process, as a browser would share the cookies of
 * 127.0.0.1 among all its ports.
 */
export class Cookies {
  readonly #jars = new Map<string, CookieJar>()

  /** Its own cookies, and those of `given` that it has not replaced, with their CSRF headers. */
  headersFor(session: string | undefined, url: string, given: Api['headers']): OutgoingHttpHeaders {
    const own = (session && this.#jars.get(session)?.getCookiesSync(url)) || []
    const kept = (given.cookie?.split(/;\s*/) ?? []).filter(
      (pair) => !own.some(({ key }) => pair.startsWith(`${key}=`)),
    )
    const pairs = own.map((cookie) => cookie.cookieString())
    if (pairs.length + kept.length === 0) return {}
    // A header that was given goes with the cookie that was given, and not with a newer one.
    const ofGiven = csrfHeaders(kept).filter(([name]) => given[name] === undefined)
    return {
      cookie: [...pairs, ...kept].join('; '),
      ...Object.fromEntries([...ofGiven, ...csrfHeaders(pairs)]),
    }
  }

  keep(session: string, url: string, lines: string[] = []): void {
    for (const line of lines) {
      const jar = this.#jars.get(session) ?? new CookieJar()
      this.#jars.set(session, jar)
      jar.setCookieSync(line, url, { ignoreError: true })
    }
  }
}

function csrfHeaders(pairs: string[]): [name: string, value: string][] {
  return pairs.flatMap((pair) => {
    const [, key = '', value = ''] = /^([^=]*)=(.*)$/.exec(pair) ?? []
    const name = CSRF_HEADERS.get(key.trim())
    const token = unescape(value.trim().replace(/^"(.*)"$/, '$1')).replace(/[^ -~]/g, '')
    return name ? [[name, token]] : []
  })
}
