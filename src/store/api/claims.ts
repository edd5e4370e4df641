interface Claim {
  records: Set<string>
  released: Promise<unknown>
}

const claims = { refer: new Set<Claim>(), delete: new Set<Claim>() }

/**
 * Keeps the deletion of a record apart from the writes that would refer to it, within this process.
 * Each waits only for earlier ones, so none waits for ever.
 */
export async function claiming<T>(
  purpose: keyof typeof claims,
  records: string[],
  work: () => Promise<T>,
): Promise<T> {
  if (records.length === 0) return work()
  const opposed = [...claims[purpose === 'refer' ? 'delete' : 'refer']].filter((other) =>
    records.some((record) => other.records.has(record)),
  )
  const result = Promise.all(opposed.map(({ released }) => released)).then(work)
  const claim = { records: new Set(records), released: result.catch(() => {}) }
  claims[purpose].add(claim)
  return result.finally(() => claims[purpose].delete(claim))
}
