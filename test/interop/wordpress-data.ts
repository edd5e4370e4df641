const DERIVED = ['modified', 'modified_gmt', 'generated_slug', '_links']

/** Reads and seeds a WordPress site with bare `fetch`, so that Relkit does not check itself. */
export function wordpressData({ root, credentials: { user, password } }) {
  const authorization = `Basic ${btoa(`${user}:${password}`)}`
  const send = (path, init = {}) =>
    fetch(`${root}wp/v2/${path}`, {
      ...init,
      headers: { authorization, 'content-type': 'application/json' },
    })

  return {
    authorization,
    list: async (path) => (await send(path)).json(),
    create: async (path, values) =>
      (await send(path, { method: 'POST', body: JSON.stringify(values) })).json(),

    /** What is stored of a record, with its texts raw, or `undefined` if there is none. */
    async values(path) {
      const response = await send(`${path}?context=edit`)
      if (response.status === 404) return undefined
      const stored = Object.entries(await response.json()).filter(([key]) => !DERIVED.includes(key))
      return Object.fromEntries(stored.map(([key, value]) => [key, value?.raw ?? value]))
    },
  }
}
