import type { Auth } from './auth.js'

type Token = string | null | undefined

/** A function is asked before each request, so it can return a token that changes. */
export function bearerAuth(token: string | (() => Token | Promise<Token>)): Auth {
  return {
    async authorization() {
      const current = typeof token === 'function' ? await token() : token
      return current ? `Bearer ${current}` : undefined
    },
    identity: token,
  }
}
