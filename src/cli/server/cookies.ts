import type { OutgoingHttpHeaders } from 'node:http'
import { unescape } from 'node:querystring'
import { CookieJar } from 'tough-cookie'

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

  headersFor(session: string, url: string, given?: string): OutgoingHttpHeaders {
    const cookies = this.#jars.get(session)?.getCookiesSync(url) ?? []
    if (cookies.length === 0) return {}
    const kept = (given?.split(/;\s*/) ?? []).filter(
      (pair) => !cookies.some(({ key }) => pair.startsWith(`${key}=`)),
    )
    const headers: OutgoingHttpHeaders = {
      cookie: [...cookies.map((cookie) => cookie.cookieString()), ...kept].join('; '),
    }
    for (const { key, value } of cookies) {
      const name = CSRF_HEADERS.get(key)
      if (name) headers[name] = unescape(value).replace(/[^ -~]/g, '')
    }
    return headers
  }

  keep(session: string, url: string, lines: string[] = []): void {
    for (const line of lines) {
      const jar = this.#jars.get(session) ?? new CookieJar()
      this.#jars.set(session, jar)
      jar.setCookieSync(line, url, { ignoreError: true })
    }
  }
}
