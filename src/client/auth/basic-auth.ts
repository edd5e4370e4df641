import type { Auth } from './auth.js'

export function basicAuth(user: string, password: string): Auth {
  const bytes = new TextEncoder().encode(`${user}:${password}`)
  const header = `Basic ${btoa(String.fromCharCode(...bytes))}`
  return { authorization: () => header, identity: header }
}
