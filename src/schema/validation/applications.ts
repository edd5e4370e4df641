/** Which definitions apply which others to the very same value. Only the schema bounds that work. */
export class Applications {
  readonly #applied = new Map<string, string[]>()

  /** Refuses one that would close a cycle, which would never end and says nothing new. */
  add(from: string, to: string): boolean {
    const reached = new Set([to])
    for (const name of reached) for (const next of this.#of(name)) reached.add(next)
    if (reached.has(from)) return false
    this.#applied.set(from, [...this.#of(from), to])
    return true
  }

  /** True if checking one value against some definition would take more steps than this. */
  exceeds(limit: number): boolean {
    const steps = new Map<string, number>()
    const stack = [...this.#applied.keys()]
    for (let name; (name = stack.pop());) {
      if (steps.has(name)) continue
      const uncounted = this.#of(name).filter((next) => !steps.has(next))
      if (uncounted.length > 0) stack.push(name, ...uncounted)
      else
        steps.set(
          name,
          this.#of(name).reduce((sum, next) => sum + (steps.get(next) ?? 0), 1),
        )
    }
    return [...steps.values()].some((count) => count > limit)
  }

  #of(name: string): string[] {
    return this.#applied.get(name) ?? []
  }
}
