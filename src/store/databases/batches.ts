export const BATCH_SIZE = 500

export function* inBatches<T>(list: T[]): Generator<T[]> {
  for (let start = 0; start < list.length; start += BATCH_SIZE) {
    yield list.slice(start, start + BATCH_SIZE)
  }
}
