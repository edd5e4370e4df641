export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1]
}

/**
 * Runs each of `tasks` in turn, round after round, so that a busy moment falls on all of them. Each
 * gives an object of figures. Gives the median of each figure of each task.
 */
export async function medians(tasks, { rounds, warmUps = 1 }) {
  const samples = tasks.map(() => [])
  for (let round = -warmUps; round < rounds; round++) {
    for (const [index, task] of tasks.entries()) {
      const figures = await task()
      if (round >= 0) samples[index].push(figures)
    }
  }
  return samples.map((list) =>
    Object.fromEntries(
      Object.keys(list[0]).map((name) => [name, median(list.map((figures) => figures[name]))]),
    ),
  )
}

/** The time that `work` takes from a collected heap, and the memory that its result holds. */
export async function measure(work) {
  const before = await heapSize()
  const start = performance.now()
  const result = await work()
  const time = performance.now() - start
  return { time, memory: (await heapSize()) - before, result }
}

async function heapSize() {
  // What a promise job has touched is held until the job's turn is over.
  await new Promise(setImmediate)
  globalThis.gc()
  return process.memoryUsage().heapUsed
}

export const count = (value) => value.toLocaleString('en-US')
export const ms = (value) => `${value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0)} ms`
export const kB = (bytes) => `${(bytes / 1e3).toFixed(1)} kB`
export const MB = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`

export function atMost(ratio, limit) {
  return { ratio: `${ratio.toFixed(2)}×`, target: `at most ${limit}×`, isMet: ratio <= limit }
}

export function timesAsFast(ratio, limit) {
  return {
    ratio: `${ratio.toFixed(1)}× as fast`,
    target: `at least ${limit}×`,
    isMet: ratio >= limit,
  }
}
