import { HttpError } from '../../../model/errors/http-error.js'
import type { Resource } from '../../../model/resource.js'

/** What a client has learnt of its lists, which holds for all their pages and outlasts writes. */
export type Findings = Map<string, Promise<Finding<unknown>>>

export interface Finding<T> {
  value: T
  /** When to look again, as a time. Never, if absent. */
  until?: number
}

/** What it takes to learn more of a list than its page says. */
export interface Inquiry {
  findings: Findings
  /** Loads a resource through the cache. */
  get(url: string): Promise<Resource>
  /** Loads one that nobody is to see, and keeps it out of the cache. */
  try(url: string): Promise<Resource>
  /** The resources that were read last, newest first. */
  seen(): Resource[]
}

/** Finds a thing once for all who ask. `find` must not reject. */
export async function remember<T>(
  { findings }: Inquiry,
  key: string,
  find: () => Promise<Finding<T>>,
): Promise<T> {
  for (let known; (known = findings.get(key));) {
    const { value, until = Infinity } = await known
    if (Date.now() < until) return value as T
    if (findings.get(key) === known) findings.delete(key)
  }
  const finding = find()
  findings.set(key, finding)
  return (await finding).value
}

/** True for a failure that the same request would meet again. */
export function isRefusal(error: unknown): boolean {
  return error instanceof HttpError && [400, 403, 404, 422, 500, 501].includes(error.status)
}

/** When to look again after any other. */
export function later(): number {
  return Date.now() + 60_000
}
