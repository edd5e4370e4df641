/** `Promise.all` over a map, with at most `limit` calls under way. The first failure stops the rest. */
export async function mapConcurrently<T, R>(
  list: readonly T[],
  limit: number,
  map: (item: T) => Promise<R>,
): Promise<R[]> {
  const results: R[] = []
  let next = 0
  const work = async () => {
    while (next < list.length) {
      const index = next++
      try {
        results[index] = await map(list[index] as T)
      } catch (error) {
        next = list.length
        throw error
      }
    }
  }
  await Promise.all(Array.from({ length: Math.min(Math.max(limit, 1), list.length) }, work))
  return results
}
