import type { Document } from '../documents.js'
import type { Change } from './lines.js'

type Lookup = (id: string) => Document | undefined

/** Decides a write's changes, from the documents as all earlier writes leave them. */
export type Plan = (current: Lookup) => Change[]

export interface Target {
  get: Lookup
  /** Stores all the writes, or none. `latest` is what they come to, by id. */
  commit(writes: Change[][], latest: Map<string, Document | undefined>): Promise<void>
  /** Runs between groups. It never rejects. */
  tidy(): Promise<void>
}

export interface Writer {
  /** Gives the number of changes, once they are stored. */
  write(plan: Plan): Promise<number>
  settled(): Promise<void>
}

interface Waiting {
  plan: Plan
  resolve(changed: number): void
  reject(error: unknown): void
}

/** The writes that arrive while one group is being stored make up the next, and share its flush. */
export function createWriter({ get, commit, tidy }: Target): Writer {
  let next: Waiting[] = []
  let queue = Promise.resolve()

  async function store(group: Waiting[]): Promise<void> {
    try {
      const latest = new Map<string, Document | undefined>()
      const writes = group.map(({ plan }) => {
        const changes = plan((id) => (latest.has(id) ? latest.get(id) : get(id)))
        for (const { id, after } of changes) latest.set(id, after)
        return changes
      })
      if (latest.size > 0) await commit(writes, latest)
      writes.forEach((changes, at) => group[at]?.resolve(changes.length))
    } catch (error) {
      // A write that is too large for the disk must not take the small ones with it.
      if (group.length > 1) for (const one of group) await store([one])
      else group[0]?.reject(error)
    }
  }

  async function storeNext() {
    const group = next
    next = []
    await store(group)
    await tidy()
  }

  return {
    write: (plan) =>
      new Promise((resolve, reject) => {
        if (next.push({ plan, resolve, reject }) === 1) queue = queue.then(storeNext)
      }),
    settled: () => queue,
  }
}
